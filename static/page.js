const form = document.querySelector("#query");
const byId = (id) => document.getElementById(id);
let ships = [];
let latest = 0; // replies to earlier questions are dropped

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function figure(value) {
  if (value === null) return "–";
  return Math.abs(value) >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(3)));
}

function showStatus(text, isRefusal = false) {
  latest += 1;
  byId("answer").hidden = true;
  byId("status").textContent = text;
  byId("status").classList.toggle("refused", isRefusal);
}

function askToSignIn(isNeeded) {
  byId("sign-in").hidden = !isNeeded;
  form.hidden = isNeeded;
  if (isNeeded) byId("sign-out").hidden = true;
}

async function request(path, method = "GET", body = undefined) {
  try {
    const headers = { "Content-Type": "application/json" };
    const reply = await fetch(path, { method, headers, body: JSON.stringify(body) });
    if (reply.status === 401) askToSignIn(true);
    return { ok: reply.ok, body: await reply.json() };
  } catch {
    return { ok: false, body: { detail: "The service does not answer. Is it still running?" } };
  }
}

function showWarnings(id, warnings) {
  byId(id).replaceChildren(...warnings.map((warning) => element("li", warning.message)));
}

function showMoments(answer) {
  const risk = answer.at_risk;
  const rows = [
    ["Waves, most probable", answer.sag_mnm, answer.hog_mnm],
    [`With still water (${figure(answer.still_water_mnm)})`, answer.total_sag_mnm, answer.total_hog_mnm],
    [`Waves, at ${100 * risk.risk}\u00a0% risk`, risk.sag_mnm, risk.hog_mnm],
    [`With still water, at ${100 * risk.risk}\u00a0% risk`, risk.total_sag_mnm, risk.total_hog_mnm],
  ];
  if (answer.ur_s11) rows.push(["UR S11 wave moment", answer.ur_s11.sag_mnm, answer.ur_s11.hog_mnm]);
  byId("moments").replaceChildren(...rows.map(([label, ...values]) => {
    const row = element("tr", "");
    row.append(Object.assign(element("th", label), { scope: "row" }));
    row.append(...values.map((value) => element("td", figure(value))));
    return row;
  }));
}

function showAnswer(answer) {
  const water = answer.water_depth_m === null ? "deep water" : `${answer.water_depth_m} m of water`;
  showStatus("");
  byId("linear").textContent = figure(answer.linear_mnm);
  byId("situation").textContent =
    `${answer.ship}, case ${answer.case}, at x = ${answer.x_m} m, with ${answer.heading_words}, in ${water}.`;
  showMoments(answer);
  byId("statistics").textContent =
    `σ ${figure(answer.sigma_mnm)} MNm, response period ${answer.tz_s.toFixed(1)} s, ` +
    `${answer.cycles.toFixed(0)} cycles. The most probable extreme is itself exceeded in ` +
    `${(100 * answer.linear_risk).toFixed(0)} % of such storms.`;
  showWarnings("warnings", answer.warnings);
  const table = answer.table;
  byId("stamp").textContent = `Table ${table.fingerprint}, built ${table.built_at} by ${table.solver}.`;
  byId("answer").hidden = false;
}

function showProblem(problem) {
  const field = form.elements.namedItem(problem.field ?? "");
  const label = field?.labels[0].firstChild.textContent.trim();
  field?.setAttribute("aria-invalid", "true");
  showStatus(label && problem.errors.length ? `${label}: ${problem.errors[0].detail}` : problem.detail, true);
}

async function calculate() {
  const query = new URLSearchParams();
  for (const [name, typed] of new FormData(form)) {
    const field = form.elements[name];
    field.removeAttribute("aria-invalid");
    const value = field.inputMode === "decimal" ? typed.trim().replace(",", ".") : typed;
    if (value !== "") query.set(name, value);
  }
  showStatus("Calculating…");
  const asked = latest;
  const { ok, body } = await request(`api/v1/extreme?${query}`);
  if (asked === latest) (ok ? showAnswer : showProblem)(body);
}

function listCases() {
  const { cases } = ships.find((ship) => ship.name === form.elements.ship.value);
  form.elements.case.replaceChildren(...cases.map(({ name }) => new Option(name, name)));
}

async function start() {
  const { body: session } = await request("api/v1/session");
  const mustSignIn = Boolean(session.sign_in_required && !session.name);
  askToSignIn(mustSignIn);
  if (mustSignIn) return showStatus("Sign in to continue.");
  byId("sign-out").hidden = !session.name;
  const { ok, body } = await request("api/v1/ships");
  if (!ok) return showProblem(body);
  ships = body.ships;
  showWarnings("skipped", body.warnings);
  if (!ships.length) return showStatus("There are no tables yet. Build one with hogsag precompute.", true);
  form.elements.ship.replaceChildren(...ships.map(({ name }) => new Option(name, name)));
  listCases();
  return calculate();
}

byId("sign-in").addEventListener("submit", async (event) => {
  event.preventDefault();
  const { ok, body } = await request("api/v1/session", "POST", { token: event.target.token.value });
  event.target.reset();
  return ok ? start() : showProblem(body);
});
byId("sign-out").addEventListener("click", () => request("api/v1/session", "DELETE").then(start));
form.elements.ship.addEventListener("change", listCases);
form.elements.spectrum.addEventListener("change", (event) => {
  form.elements.tp_s.disabled = event.target.value === "tabain";
});
form.addEventListener("input", () => showStatus("Press Calculate for the new inputs."));
form.addEventListener("change", calculate);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  calculate();
});
start();

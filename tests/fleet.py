"""A small fleet for the service's tests."""

from tests.support import BARGE, BARGE_OFFSETS, tank

SEA = {"hs_m": 3, "speed_kn": 5, "heading_deg": 150, "duration_h": 6}
SPARE = '\n[[tanks]]\nname = "wing"\npermeability = 1.0\nboxes_m = [[20, 40, -10, -6, 0, 10]]\n'
SHIP = BARGE + tank("mid", [40, 60, -10, 10, 0, 10]) + SPARE
QUERY = {"ship": "barge", "case": "mid", **SEA}


def weighing(mass_t, text=SHIP):
    return text.replace("mass_t = 8200", f"mass_t = {mass_t}")


def upload(text=SHIP):
    files = {"ship.toml": text, "offsets.csv": BARGE_OFFSETS}
    return {"files": [{"name": name, "text": content} for name, content in files.items()]}


def opening(ship="barge", **report):
    return {"name": "Collision", "who": "duty officer", "ship": ship, "report": report, "sea": SEA}

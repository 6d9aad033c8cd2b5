import pytest

from hogsag.errors import FileError
from service.settings import load_settings
from service.state import tokens
from service.state.schema import MIGRATIONS
from service.state.store import StorageError
from tests.fleet import opening, weighing
from tests.support import ROOT


def test_flags_win_over_the_environment_and_that_over_the_file(tmp_path, monkeypatch):
    (file := tmp_path / "h.toml").write_text('\ufeffdata = "kept"\r\nport = 1\r\nworkers = 1\r\n')
    monkeypatch.setenv("HOGSAG_PORT", "2")
    monkeypatch.setenv("HOGSAG_WORKERS", "2")
    settings = load_settings(file, {"workers": "3"})
    assert (settings.data, settings.port, settings.workers) == (tmp_path / "kept", 2, 3)
    file.write_text("prot = 1")
    with pytest.raises(FileError, match=r"h\.toml: prot: is not known; did you mean port"):
        load_settings(file, {})


def test_the_example_settings_load():
    assert load_settings(ROOT / "deploy/hogsag.toml", {}).is_exposed


def test_a_migration_runs_once_and_whole_and_a_later_database_is_refused(start):
    tokens.create(start().store, "ana", "read")
    MIGRATIONS.append(["ALTER TABLE tokens ADD COLUMN remark", "nonsense"])
    try:
        with pytest.raises(StorageError, match="syntax"):
            start()
        MIGRATIONS[-1].pop()
        start()
        assert [tuple(r) for r in start().store.run("SELECT name, remark FROM tokens")] == [
            ("ana", None)
        ]
    finally:
        MIGRATIONS.pop()
    with pytest.raises(StorageError, match="later hogsag"):
        start()


def test_a_backup_restores_elsewhere_and_into_the_live_service(service, start, hogsag, tmp_path):
    path = f"incidents/{service.post('incidents', opening(flooded=['wing'])).json['id']}"
    service.work()
    answer, incident = service.answer(), service.get(path).json
    assert hogsag(f"backup {tmp_path}/b.zip {service.flags}")[0] == 0
    service.write(weighing(9000))
    service.regenerate()
    service.post(f"{path}/entries", {"who": "tug"})
    for target in (service, start("elsewhere")):
        assert hogsag(f"restore {tmp_path}/b.zip {target.flags}")[0] == 0
        assert target.get(f"{path}/entries/2/reproduction").json["is_same"]
        target.regenerate()
        assert (target.answer(), target.get(path).json) == (answer, incident)
    (before,) = service.store.folder.glob("before-restore-*.zip")
    hogsag(f"restore {before} {service.flags}")
    assert len(service.get(path).json["log"]) == 3


def test_a_restore_revives_no_token_and_takes_no_broken_backup(start, hogsag, tmp_path):
    service, backup = start(), tmp_path / "b.zip"
    secret = tokens.create(service.store, "ana", "write")
    hogsag(f"backup {backup} {service.flags}")
    tokens.revoke(service.store, "ana")
    assert hogsag(f"restore {backup} {service.flags}")[0] == 0
    assert tokens.holder_of(service.store, secret) is None
    backup.write_bytes(backup.read_bytes()[:-200])
    assert "not a whole hogsag backup" in hogsag(f"restore {backup} {service.flags}")[2]


def test_a_mistyped_data_folder_is_not_backed_up_as_empty(hogsag, tmp_path):
    status, _, err = hogsag(f"backup {tmp_path}/b.zip --data {tmp_path}/typo")
    assert (status, "no service's data folder" in err, list(tmp_path.iterdir())) == (1, True, [])

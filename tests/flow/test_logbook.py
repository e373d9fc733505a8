"""One sheet of made-up readings, saved in many ways, gives the same numbers or says why not."""

from io import StringIO

import pytest

from pipeflow_nb import flow

SAVED = {
    "plain": "Volume (mL),Time (s)\n1250,31.2\n500,8.125\n",
    "continental": "Rig 2; bench 4\r\n\r\nRun;Volume [mL];Time [s]\r\n1;1.250;31,2\r\n2;500;8,125",
    "quoted": 'Volume (mL),Time (s)\n"1,250",31.2\n"500",8.125\n',
    "quoted commas": 'Volume (mL),Time (s)\n1250,"31,2"\n500,"8,125"\n',
    "tabs": "time / s\tT (°C)\tVOLUME, mL\n31.2\t18\t1 250\n8.125\t18\t500\n",
    "row of units": "sep=;\nVolume;Time\n(L);s\n1,25;31,2\n0,5;8,125\n;\n",
    "units in cells": "Volume,Time\n1.25 L,31.2 s\n500 mL,8.125 s\n",
    "joined": "volume_mL,Time of day,Time in s\n1.25E+03,10:15,31.2\n500,10:20,8.125\n",
    "gaps": ",Volume (mL),Time (s)\n,1250,31.2\n,700,\n,n/a,3\n,500,8.125\nMean,875,19.7\nA note",
}


def read(text, **options):
    return flow.read_readings(StringIO(text), "Volume", "Time", **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_each_way_of_saving_gives_the_readings(text, encoding, tmp_path):
    (tmp_path / "lab.csv").write_bytes(text.encode(encoding))
    log = flow.read_readings(tmp_path / "lab.csv", "Volume", "Time")
    assert log["Volume"].m_as("L") == pytest.approx([1.25, 0.5])
    assert log["Time"].m_as("s") == pytest.approx([31.2, 8.125])


def test_every_row_that_is_left_out_is_listed():
    log = read(SAVED["gaps"] + "\n,0,0", positive=True)
    assert log.rows == (2, 5)
    assert list(log.left_out) == [3, 4, 6, 7, 8]
    assert "Row 3 is left out: Time is blank." in log._repr_html_()


def test_what_the_file_does_not_say_may_be_given():
    log = read("Volume;Time (s)\n1,250;30", units={"Volume": "L"}, decimal=",")
    assert log["Volume"].m_as("mL") == pytest.approx([1250])


def test_a_short_heading_keeps_its_case():
    log = flow.read_readings(StringIO("T (°C),t (s)\n18,30"), "t", "T")
    assert (log["t"].m_as("s"), log["T"].m_as("K")) == ([30], [291.15])


@pytest.mark.parametrize(
    ("text", "options", "says"),
    [
        ("Volume,Time (s)\n1,2", {}, "row 2, Volume: the column has no unit"),
        ("Volume (L),Time (s)\n1,2", {"units": {"Volume": "mL"}}, "the file says L"),
        ("VOLUME (ML),TIME (S)\n1,2", {}, "milli or mega"),
        ("Volume (L);Time (s)\n1,250;30", {}, "row 2, Volume: .* thousands or decimals"),
        ("Volume (L),Time (s)\n1,5,30,2", {}, "row 2 has more cells"),
        ("Volume (L),Time (s)\n1,30\nabout 2,30", {}, "row 3, Volume: 'about 2' is not a number"),
        ("Volume (L),Time (s)\n1,1:05", {}, "clock time"),
        ("Volume (L),Time (s)\n1,30\n2 kg,30", {}, "different kinds"),
        ("Title\nVol (L),Time (s)\n1,30", {}, r"no column headed 'Volume'.*'Vol \(L\)'"),
        ("Volume (L),Time 1 (s),Time 2 (s)\n1,30,31", {}, "several columns for 'Time'"),
        ("Volume (L),Time (s)\n1,", {}, "no row with a reading"),
        ("", {}, "no column headed"),
    ],
)
def test_a_file_in_doubt_is_refused_with_its_cause(text, options, says):
    with pytest.raises(ValueError, match=says):
        read(text, **options)


def test_a_workbook_or_a_missing_file_says_what_to_do(tmp_path):
    with pytest.raises(FileNotFoundError, match="beside the notebook"):
        flow.read_readings(tmp_path / "lab.csv", "Time")
    (tmp_path / "lab.csv").write_bytes(b"PK\x03\x04")
    with pytest.raises(ValueError, match="Save its sheet as CSV"):
        flow.read_readings(tmp_path / "lab.csv", "Time")

"""Dates in the words of many languages."""

from datetime import datetime

import pytest

from pipeflow_grading.lms.dates import read_clock_time


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-01 16:05",
        "Monday, 1 March 2027, 4:05 PM",
        "Monday, March 1, 2027, 4:05\u202fp.m.",
        "Montag, 1. März 2027, 16:05 Uhr",
        "lundi 1 mars 2027 à 16h05",
        "lunes, 1 de marzo de 2027, 4:05 p. m.",
        "segunda-feira, 1 mar. 2027, 16:05",
        "maanantai, 1. maaliskuuta 2027, 16.05",
        "poniedziałek, 1 marca 2027, 16:05",
        "понедельник, 1 марта 2027, 16:05",
        "Δευτέρα, 1 Μαρτίου 2027, 4:05 μ.μ.",
        "1 Mart 2027, Pazartesi, 4:05 ÖS",
        "2027. március 1., hétfő, 16:05",
        "Thứ Hai, 1 tháng 3 2027, 4:05 PM",
        "2027年 03月 1日(月曜日) 16:05",
        "2027年03月1日 星期一 下午4:05",
        "2027년 3월 1일 월요일 오후 4:05",
        "الاثنين، ١ مارس ٢٠٢٧، ٤:٠٥ م",
        "सोमवार, 1 मार्च 2027, 4:05 PM",
        "01.03.2027 16:05",
    ],
)
def test_five_past_four_on_the_first_of_march(text):
    assert read_clock_time(text) == datetime(2027, 3, 1, 16, 5)


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("Mar 1, 2027 12:05 AM", (3, 1, 0, 5)),
        ("Mar 1, 2027 12:05 PM", (3, 1, 12, 5)),
        ("mar, 2 feb 2027, 09:00", (2, 2, 9, 0)),
        ("pondělí, 1. listopadu 2027, 9.00", (11, 1, 9, 0)),
        ("petak, 1. listopada 2027., 09:00", (10, 1, 9, 0)),
        ("poniedziałek, 1 listopada 2027, 09:00", (11, 1, 9, 0)),
        ("25/03/2027 09:00", (3, 25, 9, 0)),
    ],
)
def test_words_with_two_meanings(text, moment):
    assert read_clock_time(text) == datetime(2027, *moment)


@pytest.mark.parametrize(
    "text",
    [
        "1/3/2027 16:05",
        "1 listopada 2027, 09:00",
        "1 March 2027, 4:05 XQ",
        "1 March 2027, 16:05 UTC",
        "1 มีนาคม 2570, 16:05",
        "30 February 2027, 16:05",
        "1 March 2027",
    ],
)
def test_what_is_in_doubt_is_not_read(text):
    assert read_clock_time(text) is None

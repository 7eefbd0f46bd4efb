"""Invented records in each agency's layout, from one table of daily depths in cm."""

import calendar
from datetime import date, timedelta


def depths(first=2001, last=2003):
    """Snow lies from 10 January to 19 February.

    It peaks on 30 January, at 20 cm more than the year's last digits.
    """
    start, end = date(first - 1, 7, 1), date(last, 6, 30)
    days = [start + timedelta(n) for n in range((end - start).days + 1)]
    return {
        day: max(0, 21 - abs((day - date(day.year, 1, 30)).days)) * (20 + day.year % 100) // 21
        for day in days
    }


def ghcn(table, station="XX000000001", flagged=()):
    lines = []
    for year, month in dict.fromkeys((day.year, day.month) for day in table):
        days = [date(year, month, n + 1) for n in range(calendar.monthrange(year, month)[1])]
        groups = [f"{10 * table[day]:5d} {'I' if day in flagged else ' '}C" for day in days]
        for element, cells in (("SNOW", [" 9000  C"] * len(days)), ("SNWD", groups)):
            lines.append(
                f"{station}{year}{month:02d}{element}" + "".join(cells) + "-9999   " * (31 - len(days))
            )
    return "\n".join(lines) + "\n"


def noaa(table):
    rows = [f'"XX1","HILL, XX","{day}","900","{10 * depth}",",,7"' for day, depth in table.items()]
    return "\n".join(['"STATION","NAME","DATE","SNOW","SNWD","SNWD_ATTRIBUTES"', *rows]) + "\n"


def ecad(table):
    rows = [f"     7,   101,{day:%Y%m%d},{depth:5d},    0" for day, depth in table.items()]
    return "\n".join(["Some prose, with commas.", "", "STAID, SOUID,    DATE,   SD, Q_SD", *rows]) + "\n"


def dwd(table):
    rows = [f"      11;{day:%Y%m%d};    1;{depth:4d};eor" for day, depth in table.items()]
    return "\r\n".join(["STATIONS_ID;MESS_DATUM;QN_4;SHK_TAG;eor", *rows]) + "\r\n"


def imgw(table):
    def row(day, depth):
        snow = f'{depth},"",2.0,""' if depth else '0,"9",.0,"9"'
        return f'"123456789","ŁĄKA",{day:"%Y","%m","%d"},' + ".0," * 11 + snow + ',""' * 45

    return "\n".join(row(*item) for item in table.items()) + "\n"


def own(table, header="date,depth (cm)", row="{0},{1}"):
    return "\n".join([header, *(row.format(*item) for item in table.items())]) + "\n"

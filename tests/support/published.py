"""Small synthetic files in the formats in which observations are published."""

import json

STATION_LIST = (
    "0100001\t合成市一丁目＊\t3340\t13800\t202001010000\t\r\n0100002\t合成町\t3345\t13806\t202001010000\t\r\n".encode(
        "cp932"
    )
)
GEM = (
    b"STATION_ID,STATION_NAME,LONGITUDE,LATITUDE,STATION_TYPE,MMI_VALUE,PGA_VALUE,PGV_VALUE\n"
    b"S1,First,138.0,33.6,seismic,6.5,0.21,null\n"
    b"S2,Second,138.1,33.7,seismic,5.5,0.105,4.5\n"
    b"F1,Felt,138.2,33.8,macroseismic,7,0.3,30\n"
)
INFORMATION = (
    b"FIELD,DESCRIPTION\nLocal Date,17/01/2030\nLocal Time,05:00:00\nLatitude (decimal degrees),33.5\n"
    b"Longitude (decimal degrees),138.25\nDepth (km),12\nMw,6.4\nUSGS event ID,syn1\n"
)


def _hypocentre(kind, time, lat, lon, depth, magnitude, flag="K"):
    start = f"{kind}{time:16}    {lat:7}    {lon:8}    {depth:5}   {magnitude:3}   511   1  1".encode()
    return start + "合成沖".encode("cp932").ljust(22) + f"    2{flag}".encode()


def _station(code, observed, pga="/////"):
    return f"{code} 170500100 {observed} ///// {pga} N///// E///// Z/////".encode().ljust(96)


def bulletin():
    lines = [
        _hypocentre("A", "2030011705000150", " 333000", " 1381500", " 1234", "68J"),
        _station("0100001", "B 52", "04765"),
        _station("0100002", "4 44"),
        _station("0100009", "1 05"),
        _hypocentre("B", "2030020100000000", " 340000", " 1390000", " 10  ", "41V"),
        _hypocentre("B", "2030020100000900", " 340100", " 1390100", " 11  ", "30V"),
        _station("0100001", "2 20", "00100"),
        _station("0100002", "1 11", "00030"),
        _hypocentre("A", "203003011200", " 3340  ", " 13800  ", "  0  ", "", "N"),
        _station("0100001", "3 //"),
    ]
    return b"\r\n".join([*lines, b""])


def station_json():
    def station(code, kind, flag):
        channels = [
            {
                "name": name,
                "amplitudes": [
                    {"name": "pga", "value": pga, "units": "%g", "flag": flag if name == "HNN" else "0"},
                    {"name": "pgv", "value": pgv, "units": "cm/s", "flag": "0"},
                ],
            }
            for name, pga, pgv in (("HNE", 10, 12), ("HNN", 20, 9), ("HNZ", 30, 30))
        ]
        properties = {"code": code, "station_type": kind, "intensity": 6.5, "pga": 20, "channels": channels}
        place = [138.1, 33.7] if code == "S2" else [138.0, 33.6]
        return {"properties": properties, "geometry": {"type": "Point", "coordinates": place}}

    features = [station("S1", "seismic", "0"), station("S2", "seismic", "Outlier"), station("F1", "macroseismic", "0")]
    return json.dumps({"type": "FeatureCollection", "features": features, "metadata": {"eventid": "syn1"}}).encode()

"""Finding a place by what people type."""

import csv
import json
import random

import pytest

from seismic_intensity.core.errors import InputError
from seismic_intensity.core.japan.focus import CITY, MUNICIPALITY, PREFECTURE, find_focus
from seismic_intensity.core.japan.kana import romanised
from seismic_intensity.core.japan.prefectures import BY_CODE
from seismic_intensity.core.place_name import PlaceName

PLACES = [
    PlaceName("益城町", code="4344300", kana="ましきまち"),
    PlaceName("熊本中央区", code="4310100", kana="くまもとちゅうおうく"),
    PlaceName("熊本市東区", code="43102", name_en="Kumamoto-shi Higashi-ku"),
    PlaceName("熊本美里町", code="4334800", kana="くまもとみさとまち"),
    PlaceName("東京府中市", code="1320600", kana="とうきょうふちゅうし"),
    PlaceName("府中市", "広島県", "34208", "Fuchu City"),
    PlaceName("佐世保市宇久島", code="4220202"),
    PlaceName("佐世保市", code="4220201", name_en="Sasebo-shi"),
    PlaceName("龍ケ崎市", code="08208"),
    PlaceName("大阪堺市堺区", code="2714100", kana="おおさかさかいしさかいく"),
    PlaceName("大阪狭山市", code="27231"),
    PlaceName("狭山市", code="11215"),
    PlaceName("益城町", "熊本県", name_en="Mashiki Town"),
    PlaceName("中央区", code="13102"),
    PlaceName("札幌白石区", code="0110400", kana="さっぽろしろいしく"),
    PlaceName("山形小国町", code="0640100", kana="やまがたおぐにまち"),
    PlaceName("横浜神奈川区", code="1410200", name_en="Yokohama Kanagawa-ku"),
    PlaceName("東京大田区", code="1311100", kana="とうきょうおおたく"),
]


@pytest.mark.parametrize(
    ("texts", "name", "kind", "members"),
    [
        ("益城|熊本県益城町|熊本県 上益城郡 益城町|ましき|マシキマチ", "益城町", MUNICIPALITY, (0, 12)),
        ("Mashiki|mashiki-cho|Town of Mashiki|Mashiki Town, Kumamoto Prefecture", "益城町", MUNICIPALITY, (0, 12)),
        ("43443|４３４４３|434434|43443-4|4344300", "益城町", MUNICIPALITY, (0, 12)),
        ("熊本市|Kumamoto City|kumamoto-shi|43100|431001|熊本県熊本市", "熊本市", CITY, (1, 2)),
        ("熊本市中央区|熊本県中央区|Chūō-ku, Kumamoto|Kumamoto City Chuuou Ward", "熊本市中央区", MUNICIPALITY, (1,)),
        ("熊本東区|東区|Higashi Ward, Kumamoto City", "熊本市東区", MUNICIPALITY, (2,)),
        ("熊本県|Kumamoto Prefecture|Kumamoto-ken|43|43000|430005", "熊本県", PREFECTURE, (0, 1, 2, 3, 12)),
        ("美里町|熊本美里町|Misato", "美里町", MUNICIPALITY, (3,)),
        ("東京都府中市|東京府中市|Fuchu, Tokyo|Tōkyō-to Fuchū-shi", "府中市", MUNICIPALITY, (4,)),
        ("佐世保|4220202|Sasebo", "佐世保市", MUNICIPALITY, (6, 7)),
        ("龍ヶ崎市|竜ｹ崎|8208", "龍ケ崎市", MUNICIPALITY, (8,)),
        ("堺|Sakai|大阪府堺市", "堺市", CITY, (9,)),
        ("堺区|堺市堺区|Sakai-ku", "堺市堺区", MUNICIPALITY, (9,)),
        ("Oguni|Oguni-machi, Yamagata", "小国町", MUNICIPALITY, (15,)),
        ("Yokohama-shi, Kanagawa", "横浜市", CITY, (16,)),
        ("Ota|Tokyo Ota-ku|Ota City", "大田区", MUNICIPALITY, (17,)),
        ("狭山市", "狭山市", MUNICIPALITY, (11,)),
        ("Shiroishi|Sapporo-shi Shiroishi-ku", "札幌市白石区", MUNICIPALITY, (14,)),
    ],
)
def test_what_people_type_is_found(texts, name, kind, members):
    for text in texts.split("|"):
        focus = find_focus(text, PLACES)
        assert (focus.place.name, focus.kind, focus.members) == (name, kind, members), text


def test_a_place_has_all_that_its_entries_know():
    expected = PlaceName("益城町", "熊本県", "43443", "Mashiki Town", "Kumamoto", "ましきまち")
    assert find_focus("益城", PLACES).place == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("府中市", ["several", "東京都府中市 (13206)", "広島県府中市 (Fuchu City, 34208)"]),
        ("熊本", ["several", "熊本県 (", "熊本県熊本市"]),
        ("中央区", ["several", "熊本市中央区", "東京都中央区"]),
        ("Masiki", ["nearest names are: 熊本県益城町"]),
        ("益城市", ["nearest names are: 熊本県益城町"]),
        ("広島県益城町", ["no place"]),
        ("434435", ["last digit"]),
        ("宮崎県", ["no municipality of 宮崎県"]),
        ("", ["no place"]),
    ],
)
def test_a_refusal_says_what_to_type(text, words):
    with pytest.raises(InputError) as caught:
        find_focus(text, PLACES)
    assert all(word in str(caught.value) for word in words), caught.value


def test_the_users_own_zones_are_found_by_name():
    names = ["Zone 1.1", "Zone 11", "第３配水区", "熊本", "43", "Αθήνα", "★", "大阪北地区"]
    zones = [PlaceName(name) for name in names]
    assert [find_focus(name, zones).members for name in names] == [(index,) for index in range(len(names))]
    assert find_focus("第3配水区", zones).place == zones[2]


def test_kana_are_romanised():
    readings = {
        "さっぽろ": "sapporo",
        "ハッチョウ": "hatcho",
        "きょうと": "kyoto",
        "おおいた": "oita",
        "ｼﾞｮｳｴﾂ": "joetsu",
    }
    assert {kana: romanised(kana) for kana in readings} == readings


def test_the_census_names_find_jmas_municipalities(shared):
    features = json.loads((shared / "reports/boundaries/municipalities.geojson").read_text("utf-8"))["features"]
    rows = [feature["properties"] for feature in features]
    places = [PlaceName(row["name"], code=row["regioncode"], kana=row["namekana"]) for row in rows]
    with (shared / "japan/census/municipalities_2020.csv").open(encoding="utf-8") as stream:
        census = {row["code"]: row["name"] for row in csv.DictReader(stream)}
    for code in random.Random(1).sample(sorted(census.keys() & {place.code[:5] for place in places}), 40):
        near = [place for place in places if place.code[:2] == code[:2]]
        place = find_focus(BY_CODE[code[:2]] + census[code], near).place
        assert (place.code, place.name) == (code, census[code])

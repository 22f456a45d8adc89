"""Small synthetic boring logs in each version of the exchange format."""

_STRATA = {
    "1.10": ("地質区分", "深度", "地質名称1"),
    "2.10": ("土質岩種区分", "下端深度", "土質岩種区分1"),
    "3.00": ("岩石土区分", "下端深度", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "下端深度", "工学的地質区分名現場土質名"),
}


def record(element, children):
    return (
        f"<{element}>" + "".join(f"<{element}_{k}>{v}</{element}_{k}>" for k, v in children.items()) + f"</{element}>"
    )


def log_text(
    version="3.00", strata=((4, "砂質シルト"), (9, "砂礫")), tests=((1, 3, 30), (8, 50, 10)), datum=1, more=""
):
    """``tests`` are depth, blows and penetration, and optionally a remark."""
    element, bottom, name = _STRATA[version]
    place = "".join(
        f"<{key}>{value}</{key}>"
        for key, value in {
            "経度_度": 136,
            "経度_分": 12,
            "経度_秒": 0,
            "緯度_度": 36,
            "緯度_分": 6,
            "緯度_秒": 0,
            "測地系": datum,
        }.items()
    )
    return (
        f'<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE ボーリング情報 SYSTEM "BED0300.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}"><標題情報>'
        f"<調査基本情報><ボーリング名>合成㈱ No.1</ボーリング名></調査基本情報>"
        f"<経度緯度情報>{place}</経度緯度情報>"
        + record("調査会社", {"TEL": "000-1111-2222", "主任技師": "技師の氏名"})
        + "</標題情報><コア情報>"
        + "".join(record(element, {bottom: depth, name: soil}) for depth, soil in strata)
        + "".join(
            record("標準貫入試験", dict(zip(("開始深度", "合計打撃回数", "合計貫入量", "備考"), test)))
            for test in tests
        )
        + f"{more}</コア情報></ボーリング情報>"
    )


def water(*readings):
    """Each reading is a level, and optionally its kind's code, a remark and a date."""
    names = ("孔内水位", "水位種別コード", "水位種別備考", "測定年月日")
    return "".join(record("孔内水位", dict(zip(names, reading))) for reading in readings)


def results_text(name, folder, *samples):
    """A list of laboratory results. Each sample is its depth and its results by element."""
    tests = "".join(
        f"<試験情報><試料情報><上端深度>{depth - 0.15}</上端深度><下端深度>{depth + 0.15}</下端深度></試料情報><粒度>"
        + "".join(f"<{key}>{value}</{key}>" for key, value in results.items())
        + "</粒度></試験情報>"
        for depth, results in samples
    )
    return (
        f'<SOILTESTLIST DTD_version="3.00"><標題情報><位置情報><地点名>{name}</地点名><フォルダ名>{folder}</フォルダ名>'
        f"</位置情報></標題情報>{tests}</SOILTESTLIST>"
    )

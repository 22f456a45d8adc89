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

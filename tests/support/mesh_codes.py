"""Codes of the 250 m mesh, by arithmetic that is independent of the product's."""


def mesh_code(lon, lat):
    """By the standard's own steps, in degrees and minutes."""
    p, a = divmod(lat * 60, 40)
    q, b = divmod(a, 5)
    r, c = divmod(b * 60, 30)
    s, d = divmod(c, 15)
    v, g = divmod(lon % 1 * 60, 7.5)
    w, h = divmod(g * 60, 45)
    x, i = divmod(h, 22.5)
    return "".join(str(int(n)) for n in (p, lon - 100, q, v, r, w, 2 * s + x + 1, 2 * (d // 7.5) + i // 11.25 + 1))

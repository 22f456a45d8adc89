"""Damage for property tests."""

from hypothesis import strategies as st

_NOISE = st.one_of(
    st.binary(max_size=12),
    st.text("0123456789.,;-+eE \t\r\n\"'/=:#[]{}", max_size=12).map(str.encode),
    st.sampled_from([b"nan", b"inf", b"1e999", b"1e300", b"0", b"-1", b"9" * 400, b"null", "５弱".encode("cp932")]),
)


@st.composite
def garbled(draw, content):
    """``content`` with a few stretches replaced, mostly in its header, and sometimes cut short."""
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, min(len(content), draw(st.sampled_from([600, len(content)])))))
        content = content[:start] + draw(_NOISE) + content[start + draw(st.integers(0, 12)) :]
    return content[: draw(st.integers(0, len(content)))] if draw(st.integers(0, 3)) == 3 else content

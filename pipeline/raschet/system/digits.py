"""Numbers as Russian writes them."""

NBSP = "\u00a0"


_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def russian_parts(printed: str) -> tuple[str, str]:
    """Mantissa and power of ten, either of which may be empty: '-3.26e-7' gives '−3,26' and '−7'."""
    mantissa, _, power = printed.replace("-", "−").partition("e")
    if power and mantissa == "1":
        return "", power
    sign = "−" if mantissa.startswith("−") else ""
    whole, point, fraction = mantissa.removeprefix("−").partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", NBSP)
    return sign + whole + ("," if point else "") + fraction, power


def russian(printed: str) -> str:
    mantissa, power = russian_parts(printed)
    if not power:
        return mantissa
    return f"{mantissa}{'·' if mantissa else ''}10{power.translate(_SUPERSCRIPTS)}"

"""The bytes of a text file as text, whichever way an editor or a spreadsheet has saved it."""

import codecs
import re

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Windows's code pages. In all of them, digits, decimal marks, quotes and line ends are the bytes of ASCII.
_WESTERN = "cp1252"
_LATIN = (_WESTERN, "cp1250", "cp1254", "cp1257")
_OTHERS = ("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp949", "big5hkscs", "gb18030")

# The letters beyond ASCII that Western languages have together in a word, and the signs that stand beside words.
_ALPHABETS = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áàâãçéêíóôõú", "àçéèíïòóùúüì", "æøåéäö", "áðéíóúýþæö", "äöšž")
_SIGNS = re.compile(r"[\s°µ¼½¾€§©®™«»\xb4·±\xd7÷\u2013\u2014\u2018-\u201e•…]|[²³ºª£¥](?![^\W\d_])|(?<!\S)[¿¡]")

_LEGACY_BYTES = re.compile("[\udc80-\udcff]+")  # As Python's "surrogateescape" keeps them.
_SAMPLE = 20_000


def decoded(data: bytes) -> str:
    """With any line ending as a newline. What makes no character is replaced, so that nothing is refused here."""
    if wide := _wide_encoding(data):
        text = data.decode(wide, "replace")
    elif _LEGACY_BYTES.search(text := data.decode("utf-8", "surrogateescape")):
        text = _with_legacy_bytes_read(text)
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    if marked := next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None):
        return marked
    if data[:2].count(0) == 1 or data.count(0) > len(data) / 4:
        return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    return None


def _with_legacy_bytes_read(text: str) -> str:
    """The lines that are UTF-8 stay so, since two editors may have had a hand in one file."""
    lines = text.split("\n")
    legacy = [at for at, line in enumerate(lines) if _LEGACY_BYTES.search(line)]
    words = re.findall(r"[^\0-?]+", "\n".join(lines[at] for at in legacy[:_SAMPLE]))
    sample = " ".join(word for word in words[:_SAMPLE] if not word.isascii())
    stray = sum(map(len, _LEGACY_BYTES.findall(sample)))
    mostly_utf_8 = 2 * stray <= sum(not letter.isascii() for letter in sample)
    if mostly_utf_8 or (page := _code_page(_bytes(sample))) == _WESTERN:
        return _LEGACY_BYTES.sub(lambda found: _bytes(found[0]).decode(_WESTERN, "replace"), text)
    for at in legacy:
        lines[at] = _bytes(lines[at]).decode(page, "replace")
    return "\n".join(lines)


def _code_page(words: bytes) -> str:
    """A few words leave a detector in doubt, so it is asked only if one of them is spelled as no Western one is."""
    if all(map(_is_western, set(_SIGNS.split(words.decode(_WESTERN, "replace"))))):
        return _WESTERN
    import chardet  # It is slow to load.

    is_latin = len(re.findall(rb"[A-Za-z]", words)) > len(re.findall(rb"[\x80-\xff]", words))
    pages = _LATIN if is_latin else _LATIN + _OTHERS
    found = chardet.detect(words, include_encodings=pages, compat_names=False)["encoding"]
    return "gbk" if found == "gb18030" else found or _WESTERN  # That superset spells some characters with digits.


def _is_western(word: str) -> bool:
    accented = [letter for letter in word.lower() if not letter.isascii()]
    return len(accented) < max(len(word), 2) and any(set(accented) <= set(alphabet) for alphabet in _ALPHABETS)


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")

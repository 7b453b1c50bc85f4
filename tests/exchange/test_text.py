import random
import re

import pytest

from hullcad.exchange.text import decoded


@pytest.mark.parametrize(
    ("words", "code_page"),
    [
        ("Sjøfugl, Café Señor, São João, Þórður, Größe, ÆRØ", "cp1252"),
        ("3½ ft, 2½x4, 20°, kg/m³, Ø12, £500, ¿Qué?", "cp1252"),
        ("Kadłub łodzi żaglowej", "cp1250"),
        ("Žlutý člun s příďovou kotvou", "cp1250"),
        ("Ординаты корпуса", "cp1251"),
        ("Αλιευτικό σκάφος", "cp1253"),
        ("ソロで走る小型ヨット", "cp932"),  # The first letter's second byte is a backslash.
        ("白色帆船的型值表", "gbk"),
        ("白色帆船的設計", "cp950"),
        ("작은 요트 설계", "cp949"),
    ],
)
def test_a_code_page_is_told_from_a_few_words(words, code_page):
    text = f'format = 1\nname = "{words}"\ncp = 0,56\n'
    assert decoded(text.replace("\n", "\r\n").encode(code_page)) == text


def test_a_line_in_utf_8_stays_so_beside_one_in_a_code_page():
    assert decoded("# Ординаты корпуса\n".encode("cp1251") + "Sjö".encode()) == "# Ординаты корпуса\nSjö"


def test_a_stray_byte_does_not_garble_its_line():
    assert decoded(b"Zo\xeb " + "Föhr-Loçnâfé".encode()) == "Zoë Föhr-Loçnâfé"


def test_whatever_the_code_page_is_taken_for_no_number_quote_or_line_changes():
    chance, kept = random.Random(1), r"[-+.,;=\d\t\n\"']+"
    for _ in range(150):
        words = [bytes(chance.choices(range(0x80, 0x100), k=chance.randint(1, 9))) for _ in range(4)]
        marks = chance.choices([b"12.5", b"3", b"-0,75", b'"', b";", b"\t", b"\n", b"=", b"a"], k=4)
        data = b"x " + b"".join(word + mark for word, mark in zip(words, marks, strict=True))
        assert re.findall(kept, decoded(data), re.ASCII) == re.findall(kept, data.decode("latin-1"), re.ASCII)

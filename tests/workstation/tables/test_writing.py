import csv
import io
import re
from random import Random

import pytest
from openpyxl import load_workbook

from workstation.i18n.language import language
from workstation.tables.writing import to_csv, to_xlsx

CHANCE = Random(3)
TEXTS = ["".join(CHANCE.choices("=+-@;,\"' \t\r\n\0\x1b\uffffŞa01", k=CHANCE.randint(1, 8))) for _ in range(400)]


def test_any_text_comes_back_from_a_workbook_as_text():
    sheet = load_workbook(io.BytesIO(to_xlsx({"Names": [[text] for text in TEXTS]})))["Names"]
    expected = [(re.sub("[\0-\x1f\uffff]", " ", text), "s") for text in TEXTS]
    assert [(cell.value, cell.data_type) for (cell,) in sheet] == expected


@pytest.mark.parametrize(("excel", "own"), [("en", ","), ("tr", ";")])
def test_no_csv_cell_is_a_formula_whichever_separator_cuts_it(excel, own):
    content = to_csv([[text, text] for text in TEXTS], language(excel)).decode("utf-8-sig")
    for separator in ",;":
        rows = list(csv.reader(io.StringIO(content), delimiter=separator))
        assert separator != own or [len(row) for row in rows] == [2] * len(TEXTS)
        assert [cell for row in rows for cell in row if cell.lstrip().startswith(("=", "+", "-", "@"))] == []


def test_a_csv_guards_only_what_excel_would_change():
    kept, changed = ["Şule Mart", "2026001", "A-17"], ["007", "1e5", "3/4", "123456789012", "MAR1", "Doğru"]
    written = to_csv([kept + changed], language("tr")).decode("utf-8-sig").strip().split(";")
    assert written == kept + [f"'{text}" for text in changed]

import re
from string import Formatter

from tools.words import translations, used_texts
from workstation.i18n.language import language
from workstation.i18n.phrases import EQUITY_PHRASES

USED = used_texts()
TRANSLATED = translations()


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def test_every_text_in_the_source_is_translated():
    assert len(USED) > 500
    assert [text for text in USED if text not in TRANSLATED or not all(forms(TRANSLATED[text].string))] == []


def test_the_catalogues_hold_no_text_that_the_source_has_dropped():
    assert [text for text in TRANSLATED if text not in USED] == []


def test_a_translation_has_the_placeholders_of_its_text():
    differing = [
        form
        for text, message in TRANSLATED.items()
        for form in forms(message.string)
        if placeholders(form) != placeholders(forms(text)[-1])
    ]
    assert differing == []


def test_no_turkish_suffix_hangs_on_a_placeholder():
    turkish = [form for message in TRANSLATED.values() for form in forms(message.string)]
    assert [
        form for form in turkish if any(rest[:1].isalpha() or rest[:1] in ("'", "’") for rest in form.split("}")[1:])
    ] == []


def test_the_compiled_catalogues_say_what_their_sources_say():
    translate = language("tr").translate
    assert [text for text, m in TRANSLATED.items() if isinstance(text, str) and translate(text) != m.string] == []


def test_each_equity_phrase_stands_for_a_text_in_use_and_has_its_figures():
    for usual, own in EQUITY_PHRASES.items():
        assert usual in USED
        assert set(re.findall(r"{\w+}", usual)) == set(re.findall(r"{\w+}", own))

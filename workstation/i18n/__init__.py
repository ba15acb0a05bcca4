"""English and Turkish: numbers, the market's terms, and the words for each reason and event. No Django here."""

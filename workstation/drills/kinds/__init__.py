"""Each kind of drill in words: a function from a source of chance and a variant to a question."""

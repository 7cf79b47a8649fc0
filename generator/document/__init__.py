"""One neutral tree for a paper or a key. Every decision on content is made here."""

"""Reading and writing people's files: text in any encoding, tables and spreadsheets."""

"""What markers entered: the store, the workbook and tables of answers."""

"""The lecturer's page, which `geoexam open` serves for one folder of exams.

The exam files are the only state: each change is saved at once, and each view is made from the file as it then is.
Building, marking and exporting run the commands themselves. The browser sends no path and no file's text, only
the values that `fields.py` lists and the uploads that `folder.py` allows.
"""

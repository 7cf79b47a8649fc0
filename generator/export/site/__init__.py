"""Practice as static files, with a marker that runs in the browser: a folder, or a SCORM package."""

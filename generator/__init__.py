"""geoexam: randomised exams with matching marking keys."""

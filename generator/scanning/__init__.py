"""From scanned pages to boxes and readings. `scans.Scans` is the way in, and needs none of the scan extra."""

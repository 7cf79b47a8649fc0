"""What a student does with a pencil and a ruler on graph paper."""


def between_points(xs, ys, x):
    """y at x, on straight lines from point to point. The end segments run on."""
    points = sorted(zip(xs, ys, strict=True))
    upper = next((i for i in range(1, len(points)) if points[i][0] >= x), len(points) - 1)
    (x0, y0), (x1, y1) = points[upper - 1 : upper + 1]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def balanced_line(xs, ys):
    """The slope and intercept of a ruler laid through the middles of the left and the right points."""
    points, half = sorted(zip(xs, ys, strict=True)), len(xs) // 2
    (x0, y0), (x1, y1) = (
        [sum(axis) / half for axis in zip(*group, strict=True)] for group in (points[:half], points[-half:])
    )
    slope = (y1 - y0) / (x1 - x0)
    return slope, sum(ys) / len(ys) - slope * sum(xs) / len(xs)


def curve_through(xs, ys, x):
    """y at x on one smooth curve through all the points."""
    total = 0
    for xi, yi in zip(xs, ys, strict=True):
        for other in (other for other in xs if other != xi):
            yi *= (x - other) / (xi - other)
        total += yi
    return total

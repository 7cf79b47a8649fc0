"""Finds which page a picture shows, and where each point of that page lies in it.

The QR code names the page and gives its rough place. Three squares and the code then fix a perspective, which the other
squares must bear out. A code that is too blurred to be found is looked for again where the squares say that it is.
A page that has lost its squares is matched to its PDF by the corners of what is printed on it.
"""

from collections.abc import Iterator
from itertools import combinations, permutations, product

import cv2
import numpy as np

from generator.record.page_marks import CODE_SIDE, SQUARE, code_corners, square_centres
from generator.scanning.codes import BORDER, SCALE, Code, clearer, codes_in, unblurred_name
from generator.scanning.printed import Size

Pixels = np.ndarray
Transform = np.ndarray
"""A perspective from a page's points to a picture's pixels."""

_SEARCH_PIXELS = 1200
_MOST_SQUARES = 9
# Points by which a square may miss its place, as a sheet in a photo is not flat.
_SLACK = 9.0
# Any three but the left edge's, which stand in a line, and those with the two that stand in line with the code.
_TRIPLES = [
    triple for triple in combinations(range(5), 3) if triple != (0, 2, 3) and not {1, 4} <= set(triple)
]
_LEAST_MATCHES = 40


def mapped(transform: Transform, points: object) -> np.ndarray:
    return cv2.perspectiveTransform(np.array(points, np.float64).reshape(-1, 1, 2), transform).reshape(-1, 2)


def cut_out(picture: Pixels, transform: Transform, area: tuple[float, ...], scale: float) -> Pixels:
    """That area of the page (left, top, width and height), upright, at `scale` pixels to the point."""
    left, top, width, height = area
    to_points = np.array([[1 / scale, 0, left + 0.5 / scale], [0, 1 / scale, top + 0.5 / scale], [0, 0, 1]])
    size, flags = (round(width * scale), round(height * scale)), cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(
        picture, transform @ to_points, size, flags=flags, borderMode=cv2.BORDER_REPLICATE
    )


def darkness(grey: Pixels, reach: int) -> Pixels:
    """From 0 for the paper to 1 for black, whatever the light. Anything broader than `reach` pixels counts as paper."""
    smooth = cv2.blur(grey, (5, 5))
    paper = cv2.blur(cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8)), (9, 9))
    return np.clip(1 - grey.astype(np.float32) / np.maximum(paper, 1), 0, 1)


class PagePicture:
    def __init__(self, grey: Pixels) -> None:
        self.grey = grey
        self._shrink = min(1.0, _SEARCH_PIXELS / max(grey.shape))
        size = [max(1, round(side * self._shrink)) for side in grey.shape[::-1]]
        self._small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
        self._dark = darkness(self._small, 41)
        self._squares, self._sides = self._find_squares()

    @property
    def is_empty(self) -> bool:
        """Such as the back of a sheet. Dust and the shadows at its edges do not count."""
        down, across = (side // 30 for side in self._dark.shape)
        inner = self._dark[down : -down or None, across : -across or None]
        areas = cv2.connectedComponentsWithStats((inner > 0.18).astype(np.uint8))[2][1:, cv2.CC_STAT_AREA]
        return bool(areas[areas > 8].sum() < 40 and np.median(self._small) > 110)

    def codes(self, size: Size) -> list[Code]:
        """Several, if it shows several pages. `size` is the usual page's."""
        if found := codes_in(self.grey):
            return found
        for transform in self._by_squares_alone(size):
            left, top = code_corners(*size)[0]
            side = CODE_SIDE + 2 * BORDER
            area = (left - BORDER, top - BORDER, side, side)
            if name := unblurred_name(cut_out(self.grey, transform, area, SCALE)):
                return [Code(name, mapped(transform, code_corners(*size)))]
        return next(filter(None, map(codes_in, clearer(self.grey))), [])

    def by_squares(self, size: Size, code: Code | None) -> Transform | None:
        if code is None:
            return next(self._by_squares_alone(size), None)
        corners, places = np.array(code_corners(*size)), np.array(square_centres(*size))
        rough = np.vstack([cv2.estimateAffine2D(corners, code.corners, method=cv2.LMEDS)[0], [0, 0, 1]])
        scale = np.sqrt(abs(np.linalg.det(rough)))
        squares = self._squares[abs(np.log(self._sides / (SQUARE * scale))) < 0.55]
        # The further from the code, the less the rough guess is worth.
        reaches = 0.4 * scale * np.linalg.norm(places - corners.mean(axis=0), axis=1)
        distances = np.linalg.norm(mapped(rough, places)[:, None] - squares, axis=2)
        near = [
            [n for n in np.argsort(row)[:3] if row[n] < reach]
            for row, reach in zip(distances, reaches, strict=True)
        ]
        best, best_score = None, (3, -3.0)
        for triple in _TRIPLES:
            for chosen in (c for c in product(*(near[place] for place in triple)) if len(set(c)) == 3):
                anchors = (
                    [*places[list(triple)], corners.mean(axis=0)],
                    [*squares[list(chosen)], code.corners.mean(axis=0)],
                )
                transform = cv2.getPerspectiveTransform(*(np.array(points, np.float32) for points in anchors))
                miss = np.linalg.norm(mapped(transform, corners) - code.corners, axis=1).max() / scale
                pairs = self._pairs(transform, places, squares, scale)
                if miss < 6 and (score := (len(pairs), -miss)) > best_score:
                    best, best_score = [*pairs, (corners.mean(axis=0), code.corners.mean(axis=0))], score
        return _fitted(best) if best else None

    def by_print(self, printed: Pixels, scale: float) -> Transform | None:
        """`printed` is the page's PDF, at `scale` pixels to the point."""
        finder = cv2.SIFT.create(3000)
        (own, own_marks), (seen, seen_marks) = (
            finder.detectAndCompute(p, None) for p in (printed, self._small)
        )
        if min(len(own), len(seen)) < _LEAST_MATCHES:
            return None
        pairs = cv2.BFMatcher().knnMatch(own_marks, seen_marks, 2)
        clear = [best for best, second in pairs if best.distance < 0.75 * second.distance]
        if len(clear) < _LEAST_MATCHES:
            return None
        points = np.array([own[match.queryIdx].pt for match in clear]) / scale
        pixels = np.array([seen[match.trainIdx].pt for match in clear]) / self._shrink
        transform, agree = cv2.findHomography(points, pixels, cv2.RANSAC, 3 / self._shrink)
        return transform if transform is not None and agree.sum() >= _LEAST_MATCHES else None

    def _by_squares_alone(self, size: Size) -> Iterator[Transform]:
        """The four outer squares fix a perspective, which the fifth must bear out."""
        places = np.array(square_centres(*size), np.float32)
        outer = [0, 1, 4, 2]
        largest = np.argsort(-self._sides)[:_MOST_SQUARES]
        for chosen in map(list, permutations(largest, 4)):
            corners = self._squares[chosen].astype(np.float32)
            scale = np.sqrt(max(cv2.contourArea(corners, True), 0) / cv2.contourArea(places[outer]))
            if (
                scale
                and cv2.isContourConvex(corners)
                and abs(np.log(self._sides[chosen] / (SQUARE * scale))).max() < 0.5
            ):
                transform = cv2.getPerspectiveTransform(places[outer], corners)
                pairs = self._pairs(transform, places, self._squares, scale)
                if len(pairs) == len(places) and (fitted := _fitted(pairs)) is not None:
                    yield fitted

    @staticmethod
    def _pairs(transform: Transform, places: np.ndarray, squares: np.ndarray, scale: float) -> list[tuple]:
        """Each place that has a square, with that square."""
        distances = np.linalg.norm(mapped(transform, places)[:, None] - squares, axis=2)
        rows = zip(places, distances, strict=True)
        return [(place, squares[row.argmin()]) for place, row in rows if row.min() < _SLACK * scale]

    def _find_squares(self) -> tuple[np.ndarray, np.ndarray]:
        """The centres and sides of the solid, squarish blots, in the picture's pixels."""
        solid = cv2.morphologyEx(
            (self._dark > 0.4).astype(np.uint8), cv2.MORPH_OPEN, np.ones((4, 4), np.uint8)
        )
        found = []
        for outline in cv2.findContours(solid, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
            (x, y), sides, _ = cv2.minAreaRect(outline)
            if (
                min(sides) >= 5
                and max(sides) < 1.6 * min(sides)
                and -cv2.contourArea(outline, True) > 0.75 * np.prod(sides)
            ):
                found.append((x + 0.5, y + 0.5, np.sqrt(np.prod(sides)) + 1))
        # An opening with an even side moves everything by a pixel.
        blots = (np.array(found).reshape(-1, 3) - [1, 1, 0]) / self._shrink
        return blots[:, :2] - 0.5, blots[:, 2]


def _fitted(pairs: list[tuple]) -> Transform | None:
    return cv2.findHomography(*(np.array(side, np.float64) for side in zip(*pairs, strict=True)))[0]

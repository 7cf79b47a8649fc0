"""Makes generator/scanning/digit_model.npz, in a few minutes. It needs PyTorch, and the digits of filled_sheets.py.

It never sees the digits that scanning.py measures on.
"""

import cv2
import numpy as np
import torch
from filled_sheets import mnist
from torch import nn

from generator.scanning.digit_model import LAYERS, SIDE, WEIGHTS, centred

EPOCHS, BATCH = 90, 64


def varied(image: np.ndarray, digit: int, rng: np.random.Generator) -> np.ndarray:
    """The digit in another slant, shape and pen, as a scan would show it."""
    ink = cv2.resize(image, (56, 56)).astype(np.float32) / 255
    rows, columns = np.nonzero(ink > 0.5)
    # MNIST is American. Elsewhere a 1 has an upstroke and perhaps a foot, and a 7 has a bar.
    if digit == 1 and rng.random() < 0.4:
        top, foot = (columns[0], rows[0] + 2), (columns[-1], rows[-1] - 1)
        _stroke(ink, top, (top[0] - rng.uniform(7, 16), top[1] + rng.uniform(7, 20)))
        if rng.random() < 0.3:
            _stroke(ink, (foot[0] - 10, foot[1]), (foot[0] + 9, foot[1]))
    if digit == 7 and rng.random() < 0.25:
        row = (rows[0] + rows[-1]) // 2 + 2
        middle = columns[abs(rows - row) < 3].max() - 2
        _stroke(ink, (middle - rng.uniform(7, 13), row + 1), (middle + rng.uniform(7, 13), row - 1))
    slant = cv2.getRotationMatrix2D((28, 28), rng.normal(0, 7), 0.9)
    slant[0] += np.array([rng.normal(0, 0.13), rng.normal(0, 0.15), 0])
    slant[0, 2] += 28 - slant[0] @ (28, 28, 1)
    grid = cv2.transform(np.indices((56, 56), np.float32).T, cv2.invertAffineTransform(slant))
    grid += cv2.resize(np.float32(rng.normal(0, 1.7, (5, 5, 2))), (56, 56), interpolation=cv2.INTER_CUBIC)
    ink = cv2.remap(ink, grid, None, cv2.INTER_LINEAR)
    changed = cv2.erode if rng.random() < 0.6 else cv2.dilate
    ink = cv2.GaussianBlur(changed(ink, np.ones([rng.integers(1, 4)] * 2)), (0, 0), rng.uniform(0.5, 2.6))
    ink = np.minimum(ink / max(ink.max() * rng.uniform(0.7, 1), 1e-3), 1)
    left, top, width, height = cv2.boundingRect((ink > 0.36).astype(np.uint8))
    if min(width, height) < 2:
        return varied(image, digit, rng)
    return centred((ink * (ink > rng.uniform(0.1, 0.3)))[top : top + height, left : left + width])


def _stroke(ink: np.ndarray, *ends: tuple[float, float]) -> None:
    cv2.polylines(ink, [np.array(ends).astype(np.int32)], False, 1, 4)


def network() -> nn.Sequential:
    layers, before, side = [], 1, SIDE
    for channels, stride in LAYERS:
        layers += [nn.Conv2d(before, channels, 3, stride, 1, bias=False), nn.BatchNorm2d(channels), nn.ReLU()]
        before, side = channels, side // stride
    return nn.Sequential(*layers, nn.Flatten(), nn.Dropout(0.3), nn.Linear(before * side**2, 10))


def save(model: nn.Sequential) -> None:
    """With each normalisation folded into its convolution, and the channels last."""
    arrays = {}
    for layer in range(len(LAYERS)):
        fused = nn.utils.fuse_conv_bn_eval(model[3 * layer], model[3 * layer + 1])
        arrays |= {
            f"kernel{layer}": fused.weight.permute(2, 3, 1, 0).flatten(0, 2),
            f"bias{layer}": fused.bias,
        }
    dense = model[-1].weight.reshape(10, LAYERS[-1][0], -1).permute(2, 1, 0).reshape(-1, 10)
    arrays |= {"dense": dense, "bias": model[-1].bias}
    np.savez_compressed(WEIGHTS, **{name: array.detach().half().numpy() for name, array in arrays.items()})


def train(digits: dict[str, np.ndarray]) -> nn.Sequential:
    torch.manual_seed(0)
    torch.set_num_threads(1)
    rng, model = np.random.default_rng(0), network().to(memory_format=torch.channels_last)
    examples = [(image, int(digit)) for digit, images in digits.items() for image in images]
    batches = len(examples) // BATCH
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 5e-3, total_steps=EPOCHS * batches)
    for _ in range(EPOCHS):
        for batch in np.array_split(rng.permutation(len(examples)), batches):
            images = torch.tensor(np.stack([varied(*examples[n], rng) for n in batch]))[:, None]
            labels = torch.tensor([examples[n][1] for n in batch])
            optimiser.zero_grad()
            nn.functional.cross_entropy(model(images), labels, label_smoothing=0.01).backward()
            optimiser.step()
            schedule.step()
    return model.eval()


if __name__ == "__main__":
    save(train(mnist(held_out=False)))

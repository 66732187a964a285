"""Keeps each notebook's figure as a picture, and as a thumbnail for the gallery."""

import base64
import io
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image, ImageOps

THUMBNAIL_PIXELS = (400, 300)


def save_figure(cell: NotebookNode, picture: Path) -> None:
    """The thumbnail goes into the folder "small" beside the picture. It shows the top of a tall figure."""
    png = base64.b64decode(cell.outputs[-1].data["image/png"])
    picture.write_bytes(png)
    image = Image.open(io.BytesIO(png))
    width, height = THUMBNAIL_PIXELS
    top = image.crop((0, 0, image.width, min(image.height, image.width * height // width)))
    small = ImageOps.pad(top, (width - 2, height - 2), Image.Resampling.LANCZOS, color="white")
    (picture.parent / "small").mkdir(exist_ok=True)
    ImageOps.expand(small, 1, "#cccccc").save(picture.parent / "small" / picture.name, optimize=True)

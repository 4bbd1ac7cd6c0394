"""Bulb flats, each as an equivalent angle."""

# Height and web thickness in mm, and the catalogue's area in cm².
CATALOGUE = {
    **{(60, 4): 3.5, (60, 5): 4.1, (60, 6): 4.7, (80, 5): 5.4, (80, 6): 6.2, (80, 7): 7.0},
    **{(100, 6): 7.7, (100, 7): 8.7, (100, 8): 9.7, (120, 6): 9.3, (120, 7): 10.5, (120, 8): 11.7},
    **{(140, 6): 11.0, (140, 7): 12.4, (140, 8): 13.8, (140, 9): 15.2, (160, 7): 14.6},
}
LOWEST_MM = 50


def flange_of(height: float, web: float) -> tuple[float, float]:
    """Its width and thickness. A size in the catalogue gets the catalogue's area."""
    thickness = height / 9.2 - 2
    width = (1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1) * (web + height / 6.7 - 2)
    if area := CATALOGUE.get((height, web)):  # type: ignore[arg-type]
        width = (100 * area - (height - thickness) * web) / thickness
    return round(width, 2), round(thickness, 2)

function label(x: number, y: number, halign: string, valign: string, angle = 0) {
  const text = `${x},${y} ${angle ? `${angle} ` : ''}${halign},${valign}`;
  return { type: 'text', text, size: 18, x, y, halign, valign, angle };
}

/** Each label names its own place on an 800 × 600 image. */
export const alignmentStyle = Object.entries({ left: 200, center: 400, right: 500 }).flatMap(
  ([halign, y]) =>
    Object.entries({ top: 100, center: 300, bottom: 500 }).map(([valign, x]) =>
      label(x, y, halign, valign),
    ),
);

export const rotationStyle = [
  label(100, 200, 'left', 'bottom', 45),
  label(300, 200, 'center', 'center', 45),
  label(500, 200, 'right', 'top', 45),
  label(100, 500, 'left', 'bottom', -30),
  label(300, 500, 'center', 'center', -30),
  label(600, 400, 'right', 'top', -30),
];

// Values as people read them.

const COUNT = new Intl.NumberFormat("en");

/**
 * An id as it is. Characters that would be unseen, or would turn the text round, are spelt out.
 * @param {string} id
 * @param {number} maxLength
 */
export function showId(id, maxLength = Infinity) {
  const text = id.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = Number(character.codePointAt(0)).toString(16).toUpperCase();
    return `<U+${code.padStart(4, "0")}>`;
  });
  return text.length > maxLength ? `${[...text].slice(0, maxLength - 1).join("")}…` : text;
}

/** @param {number} count */
export function showCount(count) {
  return COUNT.format(count);
}

/**
 * @param {number} count
 * @param {string} thing
 */
export function counted(count, thing) {
  return `${showCount(count)} ${thing}${count === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function showSeconds(seconds) {
  if (seconds < 9.95) {
    return `${seconds.toFixed(1)} s`;
  }
  const whole = Math.round(seconds);
  if (whole < 100) {
    return `${whole} s`;
  }
  return whole < 3600
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** @param {number} metres */
export function showMetres(metres) {
  return metres < 1000 ? `${Math.round(metres)} m` : `${Number((metres / 1000).toFixed(1))} km`;
}

/**
 * The largest of 1, 2 and 5 times a power of ten that is not above the limit.
 * @param {number} limit
 */
export function roundBelow(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((digit) => digit * power <= limit) ?? 1);
}

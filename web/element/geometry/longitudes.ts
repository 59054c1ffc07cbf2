/** The same longitude, within 180 degrees of `middle`. */
export const near = (middle: number, longitude: number): number =>
  Math.abs(longitude - middle) <= 180
    ? longitude
    : Number((longitude - 360 * Math.round((longitude - middle) / 360)).toFixed(10));

/** The usual map is given up only for one that is this many degrees narrower. */
const LEAST_SAVING = 20;

/** The meridian to draw [longitude, latitude] pairs around: the date line if they straddle it, and otherwise 0. */
export function middleMeridian(places: Float64Array): number {
  const span = (middle: number) => {
    let [west, east] = [Infinity, -Infinity];
    for (let i = 0; i < places.length; i += 2) {
      const longitude = near(middle, places[i]);
      if (longitude < west) west = longitude;
      if (longitude > east) east = longitude;
    }
    return east - west;
  };
  // The first place stays where it was drawn, so that a point added across the line moves no others.
  return span(180) + LEAST_SAVING < span(0) ? (near(0, places[0]) < 0 ? -180 : 180) : 0;
}

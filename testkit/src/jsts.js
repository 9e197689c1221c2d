/** JSTS as an independent judge. */
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import 'jsts/org/locationtech/jts/monkey.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import Orientation from 'jsts/org/locationtech/jts/algorithm/Orientation.js';
import SimplePointInAreaLocator from 'jsts/org/locationtech/jts/algorithm/locate/SimplePointInAreaLocator.js';
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import Location from 'jsts/org/locationtech/jts/geom/Location.js';

const reader = new GeoJSONReader(new GeometryFactory());

export function toJsts(polygons) {
  return reader.read({ type: 'MultiPolygon', coordinates: polygons });
}

/** Why polygons are not a valid OGC multipolygon, or null if they are. */
export function invalidity(polygons) {
  return new IsValidOp(toJsts(polygons)).getValidationError()?.toString() ?? null;
}

/** Whether outlines run counter-clockwise and holes clockwise. */
export function isWoundRight(polygons) {
  const isCounterClockwise = (ring) =>
    Orientation.isCCW(ring.map(([x, y]) => new Coordinate(x, y)));
  return polygons.every((polygon) =>
    polygon.every((ring, r) => isCounterClockwise(ring) === (r === 0)),
  );
}

/** Whether a point is inside polygons or on their boundary. */
export function covers(polygons, [x, y]) {
  return (
    SimplePointInAreaLocator.locate(new Coordinate(x, y), toJsts(polygons)) !== Location.EXTERIOR
  );
}

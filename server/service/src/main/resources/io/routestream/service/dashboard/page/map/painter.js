/** @import { Lookup } from "../lookup.js" */
/** @import { Point } from "../types.js" */
/** @import { Path, Scene } from "./scene.js" */
/** @import { View } from "./view.js" */
import { clamp, number } from "../format.js";
import { visitsOf } from "../schedule.js";
import { penFor, themed } from "../theme.js";
import { cutAt } from "./past.js";
import { nameStops } from "./stop-names.js";

/** How far off the canvas a mark may lie and still show, in pixels. */
const REACH = 8;

/** A dot with a smaller radius is drawn as a square, which looks the same and is much faster. */
const ROUND_RADIUS = 1.8;

const SCALE_BAR_PIXELS = 110;
const LABEL_HEIGHT = 13;

/** Draws the parts of a scene as one view shows them. */
export class Painter {
  #pen;
  #scene;
  #view;
  #lookup;
  #radius;

  /**
   * Sizes the canvas to the view, and clears it.
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   * @param {View} view
   * @param {Lookup} lookup
   */
  constructor(canvas, scene, view, lookup) {
    this.#pen = penFor(canvas, view);
    this.#lookup = lookup;
    this.#scene = scene;
    this.#view = view;
    const spacing = view.camera.zoom * Math.sqrt((view.width * view.height) / scene.stopCount);
    this.#radius = clamp(spacing / 9, 0.7, 4);
  }

  routes() {
    const { paths, kind, loose, planned } = this.#scene;
    // The ways from and to the depot cross everything, so they fade as they grow in number.
    const legOpacity = kind === "strips" ? 1 : clamp(1.6 / Math.sqrt(paths.length), 0.06, 0.7);
    for (const path of paths) {
      this.#route(path, this.#radius, legOpacity);
    }
    // Routes share roads, and none should cover another's stops.
    for (const path of paths.filter(({ road }) => road)) {
      this.#marks(path, this.#radius);
    }
    Object.assign(this.#pen, { strokeStyle: themed("danger"), fillStyle: themed("accent") });
    for (const { at } of loose) {
      if (planned) {
        this.#cross(at);
      } else {
        this.#dot(at, this.#radius);
      }
    }
    nameStops(this.#pen, this.#scene, this.#view, this.#lookup, null);
  }

  /** @param {Path} path */
  highlight(path) {
    this.#route(path, Math.min(this.#radius + 1, 4.5), 1);
    nameStops(this.#pen, this.#scene, this.#view, this.#lookup, path);
  }

  /**
   * Lays on a picture that was drawn for another view.
   * @param {HTMLCanvasElement} picture
   * @param {View} drawnFor
   * @param {number} opacity
   */
  copy(picture, drawnFor, opacity) {
    const view = this.#view;
    const corner = drawnFor.under(0, 0);
    const width = ((picture.width / devicePixelRatio) * view.scaleX) / drawnFor.scaleX;
    const height = ((picture.height / devicePixelRatio) * view.scaleY) / drawnFor.scaleY;
    this.#pen.globalAlpha = opacity;
    this.#pen.drawImage(picture, view.x(corner), view.y(corner), width, height);
    this.#pen.globalAlpha = 1;
  }

  /** Reload places, depots, labels and the scale. */
  landmarks() {
    const [pen, view] = [this.#pen, this.#view];
    pen.fillStyle = themed("text");
    pen.strokeStyle = themed("surface");
    pen.lineWidth = 2;
    for (const place of this.#scene.reloadPlaces) {
      const [x, y] = [view.x(place), view.y(place)];
      const diamond = new Path2D(`M${x} ${y - 8}l8 8l-8 8l-8 -8z`);
      pen.fill(diamond);
      pen.stroke(diamond);
    }
    for (const depot of this.#scene.depots) {
      pen.fillRect(view.x(depot) - 6, view.y(depot) - 6, 12, 12);
      pen.strokeRect(view.x(depot) - 6, view.y(depot) - 6, 12, 12);
    }
    pen.fillStyle = themed("muted");
    if (this.#scene.kind === "strips" && view.scaleY >= LABEL_HEIGHT) {
      pen.textAlign = "right";
      for (const { route, start } of this.#scene.paths) {
        if (start && this.#mayShow(start, start, Infinity)) {
          this.#label(String(route.vehicle), Math.max(36, view.x(start) - 14), view.y(start));
        }
      }
    }
    if (this.#scene.stopCount > 0) {
      this.#scaleBar();
    }
  }

  /** @param {Point} at */
  ring(at) {
    this.#pen.strokeStyle = themed("text");
    this.#pen.lineWidth = 1.5;
    this.#pen.beginPath();
    this.#pen.arc(this.#view.x(at), this.#view.y(at), this.#radius + 7, 0, 2 * Math.PI);
    this.#pen.stroke();
  }

  /**
   * @param {Path} path
   * @param {number} radius
   * @param {number} legOpacity
   */
  #route(path, radius, legOpacity) {
    const { route, stops, start, end, reloads, road } = path;
    const pen = this.#pen;
    pen.strokeStyle = themed(`route-${route.look.colour}`);
    // A line one device pixel wide takes a canvas's fastest path.
    pen.lineWidth = radius < 1 ? 1 / devicePixelRatio : Math.min(2, radius * 0.65);
    pen.lineJoin = "bevel";
    pen.lineWidth = Math.max(pen.lineWidth, road ? radius * 0.7 : 0);
    if (this.#lookup.now !== undefined) {
      const { behind, ahead } = cutAt(path, this.#lookup.now);
      pen.setLineDash([2, 4]);
      this.#line(behind);
      pen.setLineDash([]);
      this.#line(ahead);
    } else if (road) {
      this.#line(road);
    } else {
      /** @type {{after: number, at: Point | null}} */
      let from = { after: 0, at: start };
      for (const to of [...reloads, { after: stops.length, at: end }]) {
        this.#trip(from.at, stops.slice(from.after, to.after), to.at, legOpacity);
        from = to;
      }
    }
    this.#marks(path, radius);
  }

  /**
   * @param {Path} path
   * @param {number} radius
   */
  #marks({ route, stops, breaks, road }, radius) {
    const pen = this.#pen;
    pen.strokeStyle = themed(`route-${route.look.colour}`);
    pen.fillStyle = pen.strokeStyle;
    const lineHidesDots = radius < 1 && stops.length > 1 && !road;
    for (const at of lineHidesDots ? [] : stops) {
      this.#dot(at, radius);
    }
    pen.fillStyle = themed("surface");
    for (const visit of this.#lookup.now === undefined ? [] : visitsOf(route)) {
      if (visit.kind === "stop" && this.#lookup.isDone(visit)) {
        this.#dot(stops[visit.index], radius * 0.6);
      }
    }
    pen.lineWidth = 2;
    for (const at of radius < ROUND_RADIUS ? [] : breaks) {
      pen.beginPath();
      pen.arc(this.#view.x(at), this.#view.y(at), radius + 2.5, 0, 2 * Math.PI);
      pen.stroke();
    }
  }

  /**
   * @param {Point | null} from
   * @param {Point[]} stops
   * @param {Point | null} to
   * @param {number} legOpacity
   */
  #trip(from, stops, to, legOpacity) {
    this.#pen.globalAlpha = legOpacity;
    this.#line([from, stops[0] ?? to].filter((at) => at !== null));
    this.#line([stops.at(-1) ?? null, to].filter((at) => at !== null));
    this.#pen.globalAlpha = 1;
    this.#line(stops);
  }

  /** @param {Point[]} points */
  #line(points) {
    const [pen, view] = [this.#pen, this.#view];
    pen.beginPath();
    let joined = false;
    for (let i = 1; i < points.length; i++) {
      const shows = this.#mayShow(points[i - 1], points[i]);
      if (shows && !joined) {
        pen.moveTo(view.x(points[i - 1]), view.y(points[i - 1]));
      }
      if (shows) {
        pen.lineTo(view.x(points[i]), view.y(points[i]));
      }
      joined = shows;
    }
    pen.stroke();
  }

  /**
   * @param {Point} at
   * @param {number} radius
   */
  #dot(at, radius) {
    if (!this.#mayShow(at, at)) {
      return;
    }
    const [x, y] = [this.#view.x(at), this.#view.y(at)];
    if (radius < ROUND_RADIUS) {
      this.#pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    } else {
      this.#pen.beginPath();
      this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
      this.#pen.fill();
    }
  }

  /** @param {Point} at */
  #cross(at) {
    if (this.#mayShow(at, at)) {
      const [pen, x, y, arm] = [this.#pen, this.#view.x(at), this.#view.y(at), this.#radius + 1];
      pen.lineWidth = arm / 2.5;
      pen.beginPath();
      pen.moveTo(x - arm, y - arm);
      pen.lineTo(x + arm, y + arm);
      pen.moveTo(x - arm, y + arm);
      pen.lineTo(x + arm, y - arm);
      pen.stroke();
    }
  }

  #scaleBar() {
    const [view, { globe, kind }] = [this.#view, this.#scene];
    const middle = view.under(view.width / 2, view.height / 2);
    const scale = view.scaleX / (globe?.metresPerUnit(middle) ?? 1);
    const inMetres = globe || (kind === "strips" && this.#lookup.units.metric);
    const most = SCALE_BAR_PIXELS / scale;
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
    const metric = length >= 1000 ? `${number(length / 1000)} km` : `${number(length)} m`;
    const [pixels, y] = [length * scale, view.height - 16];
    this.#pen.clearRect(10, y - 4, pixels + 8, 9.5);
    this.#pen.fillRect(14, y, pixels, 1.5);
    this.#pen.textAlign = "left";
    this.#label(inMetres ? metric : number(length), 20 + pixels, y + 1);
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   */
  #label(text, x, y) {
    this.#pen.lineWidth = 4;
    this.#pen.lineJoin = "round";
    this.#pen.strokeText(text, x, y);
    this.#pen.fillText(text, x, y);
  }

  /**
   * Whether the box around two points touches the canvas.
   * @param {Point} a
   * @param {Point} b
   * @param {number} reachAcross
   */
  #mayShow(a, b, reachAcross = REACH) {
    const view = this.#view;
    return (
      Math.max(view.x(a), view.x(b)) > -reachAcross &&
      Math.min(view.x(a), view.x(b)) < view.width + reachAcross &&
      Math.max(view.y(a), view.y(b)) > -REACH &&
      Math.min(view.y(a), view.y(b)) < view.height + REACH
    );
  }
}

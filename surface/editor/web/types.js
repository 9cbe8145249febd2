// What a host and the editor exchange, as docs/protocol.md tells. browser_painter.py and
// editor/data.py write it.

/** @typedef {number[]} Point */
/** @typedef {number | number[]} Corner A point's number, or several for their middle. */

/**
 * @typedef {object} Style
 * @property {"polygon" | "line" | "point" | "label"} kind
 * @property {string} stroke
 * @property {string} fill
 * @property {number} width
 * @property {number} opacity
 * @property {boolean} dashed
 * @property {boolean} arrow
 * @property {string} marker
 * @property {number} size
 * @property {boolean} beside
 */

/**
 * @typedef {object} Mark
 * @property {string} role
 * @property {Style} style
 * @property {Corner[][]} shapes
 * @property {string[] | null} [texts]
 * @property {string[] | null} [ids]
 * @property {number[] | null} [weights]
 * @property {Point | null} [offset] From a label's point to its fixed place, in heights of its type.
 * @property {number[]} [radii] Half of each line's width, in the plane and not in pixels.
 */

/**
 * @typedef {object} Drawing
 * @property {Mark[]} marks
 * @property {Point[]} points In the editor, just those that follow the cities in the numbering.
 * @property {number} fineness
 * @property {boolean} [stretches] Whether it is a chart, whose two axes are scaled apart.
 * @property {boolean} [morphs] Each point then lists its later places too.
 * @property {boolean} [showsLand] In the editor.
 */

/**
 * @typedef {object} Land Beneath places. drawing/land.py explains the limits.
 * @property {string} base Names the instance whose map it is.
 * @property {{role: string, style: Style, path: string}[]} layers
 * @property {number} step The paths' unit, in the plane.
 * @property {number | null} squeeze Null on a map round a pole, which has no scale bar.
 * @property {number} kmADegree
 * @property {number} smallestKm
 * @property {number} maxStretch
 */

/**
 * @typedef {object} Answer A solution, drawn and stated.
 * @property {Drawing} drawing
 * @property {number[][]} triangles
 * @property {number[] | null} tour
 * @property {string} headline
 * @property {string} claim
 * @property {string} area
 * @property {boolean} proven
 * @property {boolean} impossible
 * @property {boolean} awaited More is to come, so an empty picture should not replace a surface.
 * @property {Explanation | null} explanation
 * @property {number[][]} [pricedEdges] For an answer that is no surface: each [from, to, times counted].
 * @property {import("./solving/checker.js").Violation[]} [violations] From the browser's solver.
 * @property {number | null} [value] Likewise: the objective, unrounded.
 * @property {number[][]} [candidates] Likewise, for a finished edit: the complex's triangles.
 */

/** @typedef {[field: string, position: number]} WishKey Names one of the Wishes. */
/** @typedef {{key: WishKey | null, wish: string, row: string}} Row The objective has no key. */
/** @typedef {{goal: string, area_weight: number, length: number, area: number}} Optimum */

/**
 * @typedef {object} Explanation What the wishes add to the model, and what they cost.
 * @property {Row[]} rows
 * @property {string} cost
 * @property {{length: number, area: number} | null} tour
 */

/**
 * @typedef {object} Shaping
 * @property {boolean} hasInside
 * @property {number} areaScale A weight at which area and length pull about equally.
 * @property {{keys: WishKey[], text: string} | null} conflict
 * @property {Optimum[] | null} optima By rising area. None where there is no plot.
 */

/** @typedef {[id: number, x: number, y: number]} City `id` is its number as loaded, or −1. */

/**
 * @typedef {object} Measure What it takes to measure an edge as the server does.
 * @property {string} rule
 * @property {string} unit Of lengths. Empty unless the cities are places.
 * @property {Point[] | null} points The cities as loaded, where the picture does not show them so.
 * @property {{west: number, squeeze: number, minutes: boolean, pole: number} | null} projection
 */

/**
 * @typedef {object} Wishes As in problem/wishes.py, with places in the editor's plane.
 * @property {{place: Point, inside: boolean}[]} pins
 * @property {{path: Point[], radius: number, inside: boolean}[]} regions
 * @property {number[][]} required
 * @property {number[][]} forbidden
 * @property {string} goal
 * @property {number} area_weight
 * @property {number | null} min_area
 * @property {number | null} max_area
 */

/**
 * @typedef {object} EditorState
 * @property {string} base Names the instance that was loaded.
 * @property {City[]} cities
 * @property {Wishes} wishes
 * @property {Measure | null} measure None for a matrix, whose cities cannot be edited.
 */

/**
 * @typedef {object} EditorData
 * @property {string} name
 * @property {string} epoch Changes whenever the host replaces the editor's state.
 * @property {number} version Of the last report that the host has accepted in this epoch, or 0.
 * @property {string | null} continues The epoch of a lost session, whose state this one restored.
 * @property {EditorState} state
 * @property {string} settingsKey Changes with the settings and the layers.
 * @property {{heading: string, answer: Answer | null, inBrowser?: object | null}[]} panes
 * @property {string} problem Why the host has no answer for the cities of `version`.
 * @property {Land | null} land
 * @property {string} height
 * @property {number} fineness
 * @property {number} maxCities
 * @property {boolean} inPage Whether the wheel and a finger's swipe belong to a page around it.
 * @property {boolean} picksCities
 * @property {boolean} showsWishes
 * @property {boolean} [invitesDrag] Whether a city wears the handle that says "drag me".
 * @property {HostView | null} [view] Set by a host that stores the zoom and the tool.
 * @property {import("./why/types.js").WhyData | null} [why] Set while Why is on.
 * @property {boolean} [offersWhy] Whether the toolbar has the switch for it.
 * @property {Shaping | null} shaping Set where the wishes have tools.
 * @property {Record<string, Style>} styles
 */

/** @typedef {"Outside" | "Inside" | "Edge" | "City" | "Eraser"} Tool */

/**
 * @typedef {object} HostView The zoom and the tool, as the host last set them.
 * @property {string} key Changes each time that it sets them.
 * @property {number[] | null} frame Left, bottom, right and top. Null fits the cities.
 * @property {Tool | null} tool Null for the usual one.
 */

/** @typedef {HostView & {base: string}} ViewReport What the visitor has made of the view `key`. */
/** @typedef {Omit<EditorState, "measure">} Edit */
/** @typedef {Edit & {epoch: string, version: number, tour: number[] | null}} Report A finished edit. */
/** @typedef {EditorState & {editor: string, version: number, final: boolean, onScreen: (number[][] | null)[]}} Request "Solve these cities." */

/**
 * @typedef {object} Reply One for each pane that is solved, and a last one that is `done`.
 * @property {number} version
 * @property {number} [pane]
 * @property {Answer} [answer]
 * @property {boolean} [done]
 * @property {boolean} [final]
 * @property {string} [refused] Why there is no answer.
 * @property {boolean} [again] The settings have changed, and the host wants a new request.
 */

/**
 * The host sets "editor" to EditorData. The editor sets "edit" to a Report, "view" to a ViewReport,
 * "why" to a WhyReport and "pick" to a clicked city. It sends Requests, and receives Replies as
 * "msg:custom". A quick host may set "askEveryMs".
 * @typedef {Pick<import("./hosts/widget_model.js").WidgetModel<unknown>, "get" | "set" | "save_changes" | "send" | "on" | "off">} HostModel
 */

/**
 * @template Data
 * @typedef {object} Mounting What Streamlit hands a component on each change of its data.
 * @property {Data} data
 * @property {HTMLElement} parentElement
 * @property {Send} setStateValue
 */

/** @typedef {(name: string, value: unknown) => void} Send */

export {};

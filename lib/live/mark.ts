/** What the server tells the browser script of one error. Names are spelt like `items.0.qty`. */
export interface Mark {
  message: string
  /** The names of the controls that have failed. */
  controls: string[]
  /** For a date in three boxes, the names of them all. */
  boxes?: string[]
  /** The names whose `data-error-for` may show the message, the best first. A new one gets the first. */
  homes: string[]
}

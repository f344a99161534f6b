import type * as Plot from '@observablehq/plot';

/** One entry of a legend: a coloured character and its meaning. */
export interface LegendEntry {
  readonly glyph: string;
  readonly colour: string;
  readonly label: string;
}

/** What drawing a chart gives. */
export interface Drawing {
  readonly svgs: readonly string[];
  readonly legend: readonly LegendEntry[];
  /** Narrower than this, the chart scrolls sideways instead of shrinking. */
  readonly minWidth?: number;
  readonly size: 'small' | 'medium' | 'wide';
}

export interface Plotter {
  readonly plot: typeof Plot;
  toSvg(options: Plot.PlotOptions): string;
}

export const WIDTHS = { small: 350, medium: 520, wide: 1100 };
/** A generous mean width of a character of chart text, in pixels. */
export const CHARACTER_WIDTH = 6.6;

/** Loads Observable Plot, with a document of its own so that it draws alike in Node and a browser. */
export async function loadPlotter(): Promise<Plotter> {
  const [plot, { parseHTML }] = await Promise.all([
    import('@observablehq/plot'),
    import('linkedom'),
  ]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  return {
    plot,
    toSvg(options) {
      const svg = plot.plot({ ...options, document, color: { type: 'identity' } });
      // The page's one style sheet serves every chart.
      svg.querySelector('style')?.remove();
      for (const name of ['class', 'font-family', 'font-size']) svg.removeAttribute(name);
      // A tenth of a pixel is all that shows, and paths are most of the file.
      for (const path of svg.querySelectorAll('path')) {
        path.setAttribute('d', (path.getAttribute('d') ?? '').replace(/(\.\d)\d+/g, '$1'));
      }
      return svg.outerHTML;
    },
  };
}

"use client";

import type { ReactNode } from "react";
import {
  Bar,
  BarChart as Plot,
  CartesianGrid,
  LabelList,
  Tooltip,
  XAxis,
  YAxis,
  type YAxisTickContentProps,
} from "recharts";
import { DataTable } from "@/components/ui/data-table";
import { formatNumber } from "@/components/ui/format";

interface ChartRow {
  label: string;
  /** One for each series. */
  values: number[];
  /** It counts those who got nothing, so it must not have the colour of success. */
  isMuted?: boolean;
}

interface BarChartProps {
  title: string;
  /** What the rows are, such as "Tier". */
  categoryLabel: string;
  series: { name: string }[];
  rows: ChartRow[];
  stacked?: boolean;
  horizontal?: boolean;
}

const COLOURS = 6;
const LABEL_LENGTH = 56;
const LONG_LABEL = { width: 150, height: 44 };
const AXIS = {
  tick: { fill: "var(--color-muted)", fontSize: 12 },
  tickLine: false,
  axisLine: false,
};
const TOOLTIP = {
  background: "var(--color-surface)",
  border: "1px solid var(--color-line)",
  borderRadius: 12,
  fontSize: 13,
};

function colourOf(series: number): string {
  return `var(--color-chart-${(series % COLOURS) + 1})`;
}

function shorten(label: string): string {
  return label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH - 1)}…` : label;
}

/** As HTML, since SVG text can neither break a long word nor wrap from right to left. */
function LongLabel({ y, payload }: YAxisTickContentProps): ReactNode {
  const { height } = LONG_LABEL;
  return (
    <foreignObject x={0} y={Number(y) - height / 2} width={LONG_LABEL.width} height={height}>
      <div className="flex h-full items-center justify-end">
        <p dir="auto" className="text-muted line-clamp-3 pr-2 text-right text-xs/3.5 wrap-anywhere">
          {payload.value}
        </p>
      </div>
    </foreignObject>
  );
}

/** The picture is for the eye alone: the same figures follow it as a table. */
export function BarChart(props: BarChartProps): ReactNode {
  const { title, categoryLabel, series, rows, stacked, horizontal } = props;
  const categories = {
    ...AXIS,
    type: "category",
    dataKey: "label",
    tickFormatter: shorten,
  } as const;
  const amounts = {
    ...AXIS,
    type: "number",
    allowDecimals: false,
    tickFormatter: formatNumber,
  } as const;
  const showsValues = horizontal && series.length === 1;
  const wraps = horizontal && rows.some(({ label }) => label.length > 20);
  const height = horizontal
    ? 40 + rows.length * ((wraps ? 34 : 20) + 14 * (stacked ? 1 : series.length))
    : 240;
  const columns = series.map(({ name }, index) => ({
    header: name,
    align: "right" as const,
    cell: (row: ChartRow) => row.values[index],
  }));

  return (
    <figure className="min-w-0 break-inside-avoid space-y-3">
      <figcaption className="sr-only">{title}</figcaption>
      {series.length > 1 && (
        <ul aria-hidden className="text-muted flex flex-wrap gap-x-4 gap-y-1 text-xs">
          {series.map(({ name }, index) => (
            <li key={name} className="flex items-center gap-1.5">
              <svg className="size-2.5">
                <rect width="10" height="10" rx="3" fill={colourOf(index)} />
              </svg>
              {name}
            </li>
          ))}
        </ul>
      )}
      <div aria-hidden>
        <Plot
          responsive
          width="100%"
          height={height}
          data={rows.map((row) => (row.isMuted ? { ...row, fill: colourOf(COLOURS - 1) } : row))}
          layout={horizontal ? "vertical" : "horizontal"}
          accessibilityLayer={false}
          margin={{ top: 8, right: showsValues ? 44 : 16 }}
        >
          <CartesianGrid
            stroke="var(--color-line)"
            horizontal={!horizontal}
            vertical={!!horizontal}
          />
          <XAxis {...(horizontal ? amounts : categories)} />
          <YAxis
            {...(horizontal ? categories : amounts)}
            width={wraps ? LONG_LABEL.width : "auto"}
            tick={wraps ? LongLabel : AXIS.tick}
            interval={0}
          />
          <Tooltip
            cursor={{ fill: "var(--color-sunken)" }}
            contentStyle={TOOLTIP}
            itemStyle={{ color: "var(--color-ink)" }}
            isAnimationActive={false}
          />
          {series.map(({ name }, index) => (
            <Bar
              key={name}
              name={name}
              dataKey={`values[${index}]`}
              stackId={stacked ? "all" : undefined}
              fill={colourOf(index)}
              stroke="var(--color-surface)"
              radius={3}
              maxBarSize={56}
              isAnimationActive={false}
            >
              {showsValues && (
                <LabelList
                  position="right"
                  fill="var(--color-ink)"
                  fontSize={12}
                  formatter={(value) => formatNumber(Number(value))}
                />
              )}
            </Bar>
          ))}
        </Plot>
      </div>
      <details className="space-y-2 text-sm print:hidden">
        <summary className="text-muted hover:text-ink w-fit py-1">Show as a table</summary>
        <DataTable
          caption={title}
          rows={rows}
          columns={[{ header: categoryLabel, cell: (row) => row.label }, ...columns]}
        />
      </details>
    </figure>
  );
}

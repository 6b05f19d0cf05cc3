"use client";

import {
  type ElementType,
  Fragment,
  type MouseEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { listOf } from "../field/single";
import { explain, Failure } from "../frame/failure";
import { Frame } from "../frame/frame";
import { Icon } from "../frame/icon";
import type { Value, WidgetProps } from "../props";
import { type Key, lineOf, type ValueBy, valueOf } from "../source/source";
import { useReader } from "../source/use-reader";
import { translator } from "../texts";
import { type Crumb, fillPattern, foldedRange, structuredData } from "./trail";

interface LinkProps {
  href: string;
  children: ReactNode;
  "aria-current"?: "page";
  onClick?: (event: MouseEvent) => void;
}

export interface BreadcrumbsProps<Id extends Key = number, By extends ValueBy = "id"> extends WidgetProps<
  Id,
  By
> {
  /** The category whose path to look up. */
  value?: Value<NoInfer<Id>, By> | null;
  /** Instead of a value: the categories from the root down. Nothing is requested. */
  trail?: readonly Crumb<Id>[];
  /** A pattern with `{path}`, `{slug}`, `{id}` or `{code}`, or a function. */
  href?: string | ((crumb: Crumb<Id>, line: readonly Crumb<Id>[]) => string);
  linkComponent?: ElementType<LinkProps>;
  /** Called on a click. Without `href`, the crumbs are buttons. */
  onNavigate?: (crumb: Crumb<Id>, event: MouseEvent) => void;
  home?: { label: string; href?: string; onNavigate?: (event: MouseEvent) => void };
  /** A longer trail has its middle folded. 5 by default. */
  maxItems?: number;
  /** Whether to add schema.org data. By default, when there is an `href`. */
  jsonLd?: boolean;
  /** The site's address, to make the links in the schema.org data absolute. */
  baseUrl?: string;
}

interface Place {
  name: string;
  href?: string;
  onClick?: (event: MouseEvent) => void;
}

/** The path to a category, as a `nav` of links. */
export function Breadcrumbs<Id extends Key = number, By extends ValueBy = "id">(
  props: BreadcrumbsProps<Id, By>,
): React.JSX.Element;
export function Breadcrumbs(props: BreadcrumbsProps<Key, ValueBy>) {
  const {
    href,
    home,
    onNavigate,
    linkComponent: Link = "a",
    maxItems = 5,
    jsonLd = href !== undefined,
  } = props;
  const say = translator(props.texts);
  const reader = useReader(props);
  const [category] = reader.lookup(props.trail ? [] : listOf(props.value ?? null));
  const line: readonly Crumb[] = props.trail ?? (category ? lineOf(category) : []);
  const start =
    props.root == null ? 0 : line.findIndex((crumb) => valueOf(reader.by, crumb) === String(props.root)) + 1;

  const places = line.slice(start).map((crumb, index): Place => {
    const upTo = line.slice(0, start + index + 1);
    return {
      name: crumb.name,
      href: typeof href === "string" ? fillPattern(href, upTo) : href?.(crumb, upTo),
      onClick: onNavigate && ((event) => onNavigate(crumb, event)),
    };
  });
  const current = places.at(-1);
  if (home) places.unshift({ name: home.label, href: home.href, onClick: home.onNavigate });

  const list = useRef<HTMLOListElement>(null);
  // This holds the id of the last crumb when the trail was unfolded, so that another category's trail
  // starts folded again.
  const [unfolded, setUnfolded] = useState<Key>();
  const last = line.at(-1)?.id;
  const [from, to] = (unfolded !== last && foldedRange(places.length, maxItems)) || [0, 0];
  useLayoutEffect(() => {
    if (unfolded !== undefined) list.current?.children[1]?.querySelector<HTMLElement>("a, button")?.focus();
  }, [unfolded]);

  function draw(place: Place) {
    const name = <bdi>{place.name}</bdi>;
    const here = place === current ? "page" : undefined;
    if (place.href !== undefined)
      return (
        <Link href={place.href} aria-current={here} onClick={place.onClick}>
          {name}
        </Link>
      );
    if (place.onClick && !here)
      return (
        <button type="button" onClick={place.onClick}>
          {name}
        </button>
      );
    return <span aria-current={here}>{name}</span>;
  }

  return (
    <Frame
      widget="breadcrumbs"
      as="nav"
      id={props.id}
      aria-label={props["aria-label"] || say("breadcrumbs")}
      aria-busy={reader.busy}
      className={props.className}
      nonce={props.nonce}
    >
      <ol ref={list}>
        {places.map((place, index) => (
          <Fragment key={index}>
            {index === from && to > 0 && (
              <li part="crumb" data-unfold="">
                <Icon name="chevron" />
                <button type="button" aria-label={say("unfold")} onClick={() => setUnfolded(last)}>
                  …
                </button>
              </li>
            )}
            <li part="crumb" data-folded={index >= from && index < to ? "" : undefined}>
              {index > 0 && <Icon name="chevron" />}
              {draw(place)}
            </li>
          </Fragment>
        ))}
      </ol>
      {category === null && <div part="note">{say("unknown", { value: props.value ?? "" })}</div>}
      <Failure message={explain(say, reader.failure)} say={say} onRetry={reader.catalog.retry} />
      {jsonLd && current && (
        <script
          type="application/ld+json"
          dangerouslySetInnerHTML={{ __html: structuredData(places, props.baseUrl) }}
        />
      )}
    </Frame>
  );
}

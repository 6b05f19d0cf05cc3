import { cx } from "./cx";

interface Props {
  /** The value of an image field. */
  url: string;
  /** The width to ask the server for. `className` gives the size on screen. */
  width: number;
  alt: string;
  className: string;
}

/** An uploaded image, whole, inside a box of fixed size. */
export const Picture = ({ url, width, alt, className }: Props) => (
  // eslint-disable-next-line @next/next/no-img-element -- The API scales images, so Next has nothing to add.
  <img
    src={`${url}?width=${width}`}
    loading="lazy"
    alt={alt}
    className={cx("object-scale-down", className)}
  />
);

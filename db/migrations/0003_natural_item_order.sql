-- Bytes that sort as the text does, but with numbers by value, and without the help of any collation. Each run of
-- digits loses its leading zeros, and is led by "0" and one character for its length, so a shorter number comes first.
-- The result is cut short so that it fits in an index and in a cursor.
CREATE FUNCTION espalier_sort_key(folded text) RETURNS bytea LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  words text[] := regexp_split_to_array(folded, '[0-9]+');
  place integer := 1;
  digits text;
  result text := words[1];
BEGIN
  FOREACH digits IN ARRAY array_remove(regexp_split_to_array(folded, '[^0-9]+'), '') LOOP
    digits := ltrim(digits, '0');
    place := place + 1;
    result := result || '0' || chr(48 + length(digits)) || digits || words[place];
  END LOOP;
  RETURN substring(convert_to(result, 'UTF8') FOR 700);
END
$$;--> statement-breakpoint
DROP INDEX "items_order";--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "sort_key" "bytea" GENERATED ALWAYS AS (espalier_sort_key(replace(replace(replace(replace(translate(
  regexp_replace(lower(normalize(title || chr(10) || key, NFKD)), '[\u00ad\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u0640\u064b-\u0655\u0670]', '', 'g'),
  'øđðħłıς’‘‐–', 'oddhliσ''''--'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'))) STORED;--> statement-breakpoint
CREATE INDEX "changes_filter" ON "changes" USING btree ("tree_id","direction","actor_id","kind","version");--> statement-breakpoint
CREATE INDEX "items_order" ON "items" USING btree ("sort_key","id");--> statement-breakpoint
ANALYZE "items";

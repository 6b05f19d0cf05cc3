CREATE TABLE "change_steps" (
	"tree_id" integer NOT NULL,
	"version" integer NOT NULL,
	"part" integer NOT NULL,
	"steps" json NOT NULL,
	CONSTRAINT "change_steps_tree_id_version_part_pk" PRIMARY KEY("tree_id","version","part")
);
--> statement-breakpoint
ALTER TABLE "category_texts" ADD COLUMN "slug_typed" boolean;--> statement-breakpoint
ALTER TABLE "changes" ADD COLUMN "skipped" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "trees" ADD COLUMN "next_version" integer;--> statement-breakpoint
ALTER TABLE "trees" ADD COLUMN "pruned_to" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
-- The slugs that a removed language left stored are no longer present addresses, so they become former ones.
INSERT INTO "redirects" ("tree_id", "parent_id", "slug", "category_id", "version")
SELECT DISTINCT t."tree_id", coalesce(c."parent_id", 0), t."slug", c."id", "trees"."version"
FROM "category_texts" t
JOIN "trees" ON "trees"."id" = t."tree_id" AND t."locale" <> ALL ("trees"."locales")
JOIN "categories" c ON c."tree_id" = t."tree_id" AND c."id" = t."category_id"
WHERE t."slug" IS NOT NULL AND (c."zone" = 'live' OR c."parent_id" IS NOT NULL)
ON CONFLICT DO NOTHING;

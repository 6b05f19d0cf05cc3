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
ALTER TABLE "trees" ADD COLUMN "pruned_to" integer DEFAULT 0 NOT NULL;
CREATE TABLE "category_synonyms" (
	"tree_id" integer NOT NULL,
	"category_id" integer NOT NULL,
	"locale" text NOT NULL,
	"position" integer NOT NULL,
	"folded" text NOT NULL,
	CONSTRAINT "category_synonyms_tree_id_category_id_locale_position_pk" PRIMARY KEY("tree_id","category_id","locale","position")
);
--> statement-breakpoint
CREATE TABLE "images" (
	"tree_id" integer NOT NULL,
	"digest" text NOT NULL,
	"width" integer NOT NULL,
	"height" integer NOT NULL,
	"media_type" text NOT NULL,
	"bytes" "bytea" NOT NULL,
	"unused_since" timestamp with time zone,
	CONSTRAINT "images_tree_id_digest_width_pk" PRIMARY KEY("tree_id","digest","width")
);
--> statement-breakpoint
ALTER TABLE "category_texts" ADD COLUMN "synonyms" text[];--> statement-breakpoint
ALTER TABLE "trees" ADD COLUMN "keep_slugs" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "images" ADD CONSTRAINT "images_tree_id_trees_id_fk" FOREIGN KEY ("tree_id") REFERENCES "public"."trees"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "category_synonyms_prefix" ON "category_synonyms" USING btree ("tree_id","locale",(folded collate "C"));--> statement-breakpoint
CREATE INDEX "category_synonyms_infix" ON "category_synonyms" USING gin ("folded" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "category_synonyms_characters" ON "category_synonyms" USING gin (array_append(string_to_array(folded, null), '#' || tree_id::text));--> statement-breakpoint
CREATE INDEX "images_digest" ON "images" USING btree ("digest");--> statement-breakpoint
CREATE INDEX "images_unused" ON "images" USING btree ("unused_since") WHERE unused_since is not null;
DROP INDEX "category_synonyms_prefix";--> statement-breakpoint
DROP INDEX "category_texts_prefix";--> statement-breakpoint
CREATE INDEX "category_synonyms_prefix" ON "category_synonyms" USING btree ("tree_id","locale",length(folded),(folded collate "C"),(category_id + 0));--> statement-breakpoint
CREATE INDEX "category_texts_prefix" ON "category_texts" USING btree ("tree_id","locale",length(folded),(folded collate "C"),(category_id + 0));
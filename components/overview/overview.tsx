"use client";

import { FolderTree } from "lucide-react";
import { useLiveTree } from "@/components/sync/use-live-tree";
import { EmptyState, LinkButton, Page, Select } from "@/components/ui";
import { languageName } from "@/lib/model/language-name";
import { go, useAddress } from "./address";
import { FindingList } from "./finding-list";
import { SizeSection } from "./size-section";

export function Overview() {
  const tree = useLiveTree();
  const { locale, hrefWith, editorHref } = useAddress();

  const languages = tree.locales.length > 1 && (
    <Select
      aria-label="Language"
      value={locale ?? tree.locales[0]}
      onChange={({ target: { value } }) =>
        go(hrefWith({ locale: value === tree.locales[0] ? undefined : value }))
      }
      className="max-w-44"
    >
      {tree.locales.map((each) => (
        <option key={each} value={each}>
          {languageName(each)}
        </option>
      ))}
    </Select>
  );

  return (
    <Page
      title="Overview"
      description="Where the tree is large, and what may need tidying."
      width="wide"
      actions={languages}
    >
      {tree.size === 0 ? (
        <EmptyState
          icon={<FolderTree />}
          title="No categories yet"
          action={<LinkButton href={editorHref({})}>Open the editor</LinkButton>}
        >
          Once the tree has some, their sizes and findings appear here.
        </EmptyState>
      ) : (
        <>
          <SizeSection />
          <FindingList />
        </>
      )}
    </Page>
  );
}

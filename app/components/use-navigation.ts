import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useTransition } from "react";
import { type Params, queryOf, withQuery } from "@/reports/model/parameters";

interface Navigation {
  isLoading: boolean;
  /** Opens a page at its top, unless `scroll` is false. */
  open: (href: string, scroll?: boolean) => void;
  /** Changes some of this page's parameters, and goes back to the first page of any list. */
  refine: (changes: Params) => void;
}

export function useNavigation(): Navigation {
  const router = useRouter();
  const path = usePathname();
  const parameters = useSearchParams();
  const [isLoading, startTransition] = useTransition();
  const open = (href: string, scroll = true): void => startTransition(() => router.push(href, { scroll }));
  return {
    isLoading,
    open,
    refine: (changes) => open(withQuery(path, queryOf(parameters), { ...changes, page: undefined }), false),
  };
}

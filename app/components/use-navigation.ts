import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useTransition } from "react";
import { type Params, queryOf, withQuery } from "../../reports/model/parameters";

interface Navigation {
  isLoading: boolean;
  open: (href: string) => void;
  /** Changes some of this page's parameters, and goes back to the first page of any list. */
  refine: (changes: Params) => void;
}

export function useNavigation(): Navigation {
  const router = useRouter();
  const path = usePathname();
  const parameters = useSearchParams();
  const [isLoading, startTransition] = useTransition();
  return {
    isLoading,
    open: (href) => startTransition(() => router.push(href)),
    refine(changes) {
      const href = withQuery(path, queryOf(parameters), { ...changes, page: undefined });
      startTransition(() => router.push(href, { scroll: false }));
    },
  };
}

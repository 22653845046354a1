import { useEffect, useState } from "react";

const VISIBLE_MS = 4000;

/** What has just happened to the list, and the id of the candidate that it happened to. */
export interface News {
  text: string;
  about?: string;
}

export function useNews(): [News | null, (text: string, about?: string) => void] {
  const [news, setNews] = useState<News | null>(null);
  useEffect(() => {
    if (!news) return;
    const timer = setTimeout(() => setNews(null), VISIBLE_MS);
    return () => clearTimeout(timer);
  }, [news]);
  return [news, (text, about) => setNews({ text, about })];
}

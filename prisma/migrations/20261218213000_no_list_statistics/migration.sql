-- No query picks lists by their contents, and sampling them takes a core for a second while people
-- save. It would also copy some rankings into the server's statistics.
ALTER TABLE "RankingList" ALTER "draft" SET STATISTICS 0, ALTER "submitted" SET STATISTICS 0;

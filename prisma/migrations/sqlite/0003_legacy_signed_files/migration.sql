-- CreateTable
CREATE TABLE "LegacySignedFile" (
    "fileId" TEXT NOT NULL PRIMARY KEY
);

-- A deleted file can be restored with its id. A public file has no signed URL.
INSERT INTO "LegacySignedFile" ("fileId")
SELECT "id" FROM "MediaFile" WHERE "scheme" <> 'public'
UNION
SELECT "fileId" FROM "FormerFile";

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "passwordHash" TEXT NOT NULL,
    "signInVersion" INTEGER NOT NULL DEFAULT 1,
    "version" INTEGER NOT NULL DEFAULT 1,
    "disabled" BOOLEAN NOT NULL DEFAULT false,
    "roleName" TEXT NOT NULL,
    "sites" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastSignInAt" DATETIME,
    CONSTRAINT "User_roleName_fkey" FOREIGN KEY ("roleName") REFERENCES "Role" ("name") ON DELETE RESTRICT ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Role" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "label" TEXT NOT NULL,
    "permissions" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "label" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "permissions" TEXT NOT NULL,
    "sites" TEXT,
    "oauthClients" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" DATETIME
);

-- CreateTable
CREATE TABLE "SignInAttempt" (
    "subject" TEXT NOT NULL PRIMARY KEY,
    "count" INTEGER NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorType" TEXT NOT NULL,
    "actorId" TEXT NOT NULL,
    "actorLabel" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "site" TEXT,
    "before" TEXT,
    "after" TEXT
);

-- CreateTable
CREATE TABLE "SharedSecret" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "padKey" TEXT NOT NULL,
    "masked" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ConfigDocument" (
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "data" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "updatedAt" DATETIME NOT NULL,
    "updatedBy" TEXT NOT NULL,

    PRIMARY KEY ("kind", "name")
);

-- CreateTable
CREATE TABLE "Derivative" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "style" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "bytes" INTEGER NOT NULL,
    "usedAt" REAL NOT NULL
);

-- CreateTable
CREATE TABLE "StyleFailure" (
    "style" TEXT NOT NULL PRIMARY KEY,
    "uri" TEXT NOT NULL,
    "context" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "at" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "RenderRun" (
    "style" TEXT NOT NULL PRIMARY KEY,
    "run" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "cursor" TEXT NOT NULL,
    "total" INTEGER NOT NULL,
    "done" INTEGER NOT NULL,
    "failed" INTEGER NOT NULL,
    "startedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "MediaFile" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "uri" TEXT NOT NULL,
    "scheme" TEXT NOT NULL,
    "filename" TEXT NOT NULL,
    "mimetype" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "blobKey" TEXT,
    "width" INTEGER,
    "height" INTEGER,
    "frames" INTEGER,
    "site" TEXT,
    "alt" TEXT NOT NULL DEFAULT '',
    "title" TEXT NOT NULL DEFAULT '',
    "translations" TEXT NOT NULL DEFAULT '{}',
    "focalPoint" TEXT,
    "crops" TEXT NOT NULL DEFAULT '{}',
    "provided" TEXT,
    "sortName" TEXT NOT NULL,
    "search" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL,
    "expiresAt" DATETIME
);

-- CreateTable
CREATE TABLE "LooseBlob" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "dueAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "FormerFile" (
    "serial" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "fileId" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "blobKey" TEXT,
    "state" TEXT NOT NULL,
    "keptAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateTable
CREATE TABLE "RemoteCopy" (
    "uri" TEXT NOT NULL PRIMARY KEY,
    "scheme" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "blobKey" TEXT NOT NULL,
    "size" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,
    "mimetype" TEXT NOT NULL,
    "width" INTEGER,
    "height" INTEGER,
    "frames" INTEGER,
    "etag" TEXT,
    "lastModified" TEXT,
    "fetchedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Entity" (
    "serial" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "type" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "site" TEXT,
    "fields" TEXT NOT NULL,
    "search" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "EntityMedia" (
    "entitySerial" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "mediaId" TEXT NOT NULL,
    "texts" TEXT NOT NULL,

    PRIMARY KEY ("entitySerial", "position"),
    CONSTRAINT "EntityMedia_entitySerial_fkey" FOREIGN KEY ("entitySerial") REFERENCES "Entity" ("serial") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "EntityMedia_mediaId_fkey" FOREIGN KEY ("mediaId") REFERENCES "MediaFile" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "LostMedia" (
    "entitySerial" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "field" TEXT NOT NULL,
    "mediaId" TEXT NOT NULL,
    "texts" TEXT NOT NULL,

    PRIMARY KEY ("entitySerial", "position"),
    CONSTRAINT "LostMedia_entitySerial_fkey" FOREIGN KEY ("entitySerial") REFERENCES "Entity" ("serial") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "VaultKey" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "wrapped" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "OauthSecret" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "client" TEXT NOT NULL,
    "sealed" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "OauthConnection" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "client" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "identity" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "failure" TEXT,
    "retryAt" DATETIME,
    "dueAt" DATETIME
);

-- CreateTable
CREATE TABLE "OauthAttempt" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "stateHash" TEXT,
    "browserHash" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "OauthForward" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "client" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "OauthEvent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "client" TEXT NOT NULL,
    "site" TEXT NOT NULL,
    "connection" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "reading" TEXT,
    "exchanges" TEXT
);

-- CreateTable
CREATE TABLE "Revision" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "value" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "Change" (
    "revision" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "topic" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "at" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,

    PRIMARY KEY ("revision", "position")
);

-- CreateTable
CREATE TABLE "Lease" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "holder" TEXT NOT NULL,
    "expiresAt" REAL NOT NULL
);

-- CreateTable
CREATE TABLE "ScriptResult" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "text" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "User_roleName_idx" ON "User"("roleName");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_hash_key" ON "ApiKey"("hash");

-- CreateIndex
CREATE INDEX "AuditEntry_kind_name_id_idx" ON "AuditEntry"("kind", "name", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_site_id_idx" ON "AuditEntry"("site", "id");

-- CreateIndex
CREATE INDEX "Derivative_style_idx" ON "Derivative"("style");

-- CreateIndex
CREATE INDEX "Derivative_uri_idx" ON "Derivative"("uri");

-- CreateIndex
CREATE INDEX "Derivative_usedAt_idx" ON "Derivative"("usedAt");

-- CreateIndex
CREATE UNIQUE INDEX "MediaFile_uri_key" ON "MediaFile"("uri");

-- CreateIndex
CREATE INDEX "MediaFile_site_id_idx" ON "MediaFile"("site", "id");

-- CreateIndex
CREATE INDEX "MediaFile_site_sortName_id_idx" ON "MediaFile"("site", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_site_size_id_idx" ON "MediaFile"("site", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_id_idx" ON "MediaFile"("category", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_sortName_id_idx" ON "MediaFile"("category", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_category_size_id_idx" ON "MediaFile"("category", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_id_idx" ON "MediaFile"("scheme", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_sortName_id_idx" ON "MediaFile"("scheme", "sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_scheme_size_id_idx" ON "MediaFile"("scheme", "size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_sortName_id_idx" ON "MediaFile"("sortName", "id");

-- CreateIndex
CREATE INDEX "MediaFile_size_id_idx" ON "MediaFile"("size", "id");

-- CreateIndex
CREATE INDEX "MediaFile_expiresAt_idx" ON "MediaFile"("expiresAt");

-- CreateIndex
CREATE INDEX "LooseBlob_dueAt_idx" ON "LooseBlob"("dueAt");

-- CreateIndex
CREATE INDEX "FormerFile_fileId_serial_idx" ON "FormerFile"("fileId", "serial");

-- CreateIndex
CREATE INDEX "FormerFile_keptAt_idx" ON "FormerFile"("keptAt");

-- CreateIndex
CREATE INDEX "RemoteCopy_scheme_idx" ON "RemoteCopy"("scheme");

-- CreateIndex
CREATE INDEX "Entity_type_serial_idx" ON "Entity"("type", "serial");

-- CreateIndex
CREATE INDEX "Entity_site_serial_idx" ON "Entity"("site", "serial");

-- CreateIndex
CREATE UNIQUE INDEX "Entity_type_id_site_key" ON "Entity"("type", "id", "site");

-- CreateIndex
CREATE INDEX "EntityMedia_mediaId_entitySerial_idx" ON "EntityMedia"("mediaId", "entitySerial");

-- CreateIndex
CREATE INDEX "LostMedia_mediaId_idx" ON "LostMedia"("mediaId");

-- CreateIndex
CREATE INDEX "OauthConnection_client_site_identity_state_idx" ON "OauthConnection"("client", "site", "identity", "state");

-- CreateIndex
CREATE INDEX "OauthConnection_dueAt_idx" ON "OauthConnection"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "OauthAttempt_stateHash_key" ON "OauthAttempt"("stateHash");

-- CreateIndex
CREATE INDEX "OauthEvent_client_id_idx" ON "OauthEvent"("client", "id");

-- CreateIndex
CREATE INDEX "ScriptResult_createdAt_idx" ON "ScriptResult"("createdAt");

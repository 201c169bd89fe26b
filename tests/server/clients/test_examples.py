"""Drives the examples through pytest-lsp, which checks each answer against the protocol's types."""

import asyncio
import os

import pytest
import pytest_lsp
from lsprotocol import types

URI = "file:///example"
PATIENCE = 60

# A program whose last line only the server's checks object to, and the severities that they give.
PROGRAMS = {
    "LOX": ('fun f(a) {\r\n  print "😀" + a;\r\n}\r\nreturn g(clock);', [1, 2]),
    "LUA": ('local function f(a)\r\n  print("😀", a)\r\nend\r\nbreak', [1]),
}


@pytest.mark.asyncio
@pytest.mark.parametrize("editor", ["visual-studio-code", "neovim", "emacs"])
@pytest.mark.parametrize("language", PROGRAMS)
async def test_editing(language: str, editor: str) -> None:
    config = pytest_lsp.ClientServerConfig(server_command=[os.environ[language], "--lsp"])
    client = await config.start()
    try:
        await asyncio.wait_for(edit(client, language, editor), PATIENCE)
    finally:
        await client.stop()


async def published(client: pytest_lsp.LanguageClient) -> list[types.Diagnostic]:
    await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    return list(client.diagnostics[URI])


async def edit(client: pytest_lsp.LanguageClient, language: str, editor: str) -> None:
    text, severities = PROGRAMS[language]
    capabilities = pytest_lsp.client_capabilities(editor)
    offer = await client.initialize_session(types.InitializeParams(capabilities=capabilities))
    item = types.TextDocumentItem(uri=URI, language_id=language.lower(), version=0, text=text)
    client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    assert [it.severity for it in await published(client)] == severities

    last_line = types.Range(types.Position(3, 0), types.Position(3, 99))
    removal = types.TextDocumentContentChangePartial(range=last_line, text="")
    version = types.VersionedTextDocumentIdentifier(uri=URI, version=1)
    client.text_document_did_change(types.DidChangeTextDocumentParams(version, [removal]))
    assert await published(client) == []

    lines = text.splitlines()
    emoji = {"utf-8": 4, "utf-16": 2, "utf-32": 1}[offer.capabilities.position_encoding]
    use = types.Position(1, lines[1].rindex("a") - 1 + emoji)
    definition = types.Position(0, lines[0].rindex("a"))
    file = types.TextDocumentIdentifier(URI)
    cursor = {"text_document": file, "position": use}

    found = await client.text_document_definition_async(types.DefinitionParams(**cursor))
    assert found.range.start == definition
    hover = await client.text_document_hover_async(types.HoverParams(**cursor))
    assert lines[0] in hover.contents.value
    items = await client.text_document_completion_async(types.CompletionParams(**cursor))
    assert [it.label for it in items][:2] == ["a", "f"]
    renamed = await client.text_document_rename_async(types.RenameParams(**cursor, new_name="b"))
    assert [it.range.start for it in renamed.changes[URI]] == [definition, use]
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(file))
    assert [it.name for it in symbols] == ["f"]
    folds = await client.text_document_folding_range_async(types.FoldingRangeParams(file))
    assert [(it.start_line, it.end_line) for it in folds] == [(0, 1)]
    tokens = await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(file))
    assert offer.capabilities.semantic_tokens_provider.legend.token_types[tokens.data[3]] == "keyword"
    await client.shutdown_session()

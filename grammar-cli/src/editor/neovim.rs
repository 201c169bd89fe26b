//! The lines for Neovim.

use super::conventions::Conventions;
use super::language::Language;
use crate::escape;

pub(super) fn plugin(language: &Language, conventions: &Conventions) -> String {
    let id = &language.id;
    let patterns = list(language.extensions.iter().map(|it| format!("*.{it}")));
    let command = list(language.command());
    let comment = match (&conventions.line_comment, &conventions.block_comment) {
        (Some(opener), _) => format!("{opener} %s"),
        (None, Some([opener, closer])) => format!("{opener} %s {closer}"),
        (None, None) => String::new(),
    };
    let comment = escape::lua(&comment);
    format!(
        r#"-- Copy this file to ~/.config/nvim/plugin/{id}.lua.
local group = vim.api.nvim_create_augroup("language-{id}", {{ clear = true }})
local server = {{ name = "{id}", cmd = {command} }}
local client

vim.api.nvim_create_autocmd({{ "BufRead", "BufNewFile" }}, {{
  group = group,
  pattern = {patterns},
  command = "setlocal filetype={id}",
}})

vim.api.nvim_create_autocmd("FileType", {{
  group = group,
  pattern = "{id}",
  callback = function()
    vim.bo.commentstring = {comment}
    if vim.fn.executable(server.cmd[1]) == 0 then
      vim.notify("{id}: cannot find the language server " .. server.cmd[1], vim.log.levels.WARN)
    elseif vim.lsp.start then
      server.root_dir = server.root_dir or vim.fn.getcwd()
      vim.lsp.start(server)
    else -- Neovim 0.7
      if not client or vim.lsp.client_is_stopped(client) then
        client = vim.lsp.start_client(server)
      end
      vim.lsp.buf_attach_client(0, client)
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    end
  end,
}})
"#
    )
}

fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| escape::lua(item.as_ref())).collect();
    format!("{{ {} }}", items.join(", "))
}

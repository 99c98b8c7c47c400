#import "base.typ": *
// The page that checks a receipt looks for this in the file.
#set document(keywords: (data.token,))
#show: letter.with(parties: (data.party,))

== What was received
#facts(("Filing", strong(data.what)), ("Received", data.received), ("Entered by", data.filed_by), ..data.remarks)

#if data.documents.len() > 0 [
  == Documents, with their SHA-256 digests
  #for document in data.documents { par[#document.title \ #code(document.digest)] }
]

== Proof
#paragraphs(data.wording.receipt)
#par[You can also have this file checked at #data.check_at]

#par[#text(fill: grey)[Signed text] \ #code(data.signed_text)]
#par[#text(fill: grey)[Signature] \ #code(data.signature)]
#par[#text(fill: grey)[Public key] \ #code(data.public_key)]

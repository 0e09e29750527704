The libraries in lib/, each unchanged, and the licences that their authors declare. Where there are several, any one
of them may be chosen, unless the library's own files in licenses/ say otherwise. The source of each is on its home
page, and is published beside its jar under the same Maven coordinates, with the classifier "sources".
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
    Home: ${library.url}
</#if>
<#list library.licenses as licence>
    Licence: ${licence.name}<#if licence.url??>, ${licence.url}</#if>
</#list>
</#list>
